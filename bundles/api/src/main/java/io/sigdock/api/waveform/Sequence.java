package io.sigdock.api.waveform;

import io.sigdock.api.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Waveforms and other sequences, played one after another at one sample rate. */
public record Sequence(String name, List<Step> steps) implements Playable {
    /** The most that an MXG takes. */
    public static final int MAX_STEPS = 1024;

    public Sequence {
        steps = List.copyOf(steps);
        if (steps.isEmpty() || steps.size() > MAX_STEPS) {
            throw new BadInputException("A sequence has from 1 to " + MAX_STEPS + " steps, not " + steps.size() + ".");
        }
    }

    /** A waveform, under the name that it gets on the generator; without one, a name is made from its file's. */
    public record Segment(Waveform waveform, Optional<String> name) implements Playable {}

    /** {@code markers} are those that this step lets through. */
    public record Step(Playable part, int repeats, Set<Integer> markers) {
        public Step {
            markers = Set.copyOf(markers);
            markers.forEach(Marker::requireNumber);
            if (repeats < 1 || repeats > 65_535) {
                throw new BadInputException("A step is played from 1 to 65535 times, not " + repeats + ".");
            }
        }
    }
}
