package io.sigdock.api.dialect;

import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Answer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** How a family builds sequences of waveforms, and reports their steps. */
@ConsumerType
public interface SequenceDialect {
    /**
     * One step of a sequence.
     *
     * @param part a waveform, or another sequence
     * @param markers the markers that the step lets through
     */
    record Step(RemoteFile part, int repeats, Set<Integer> markers) {
        public Step {
            markers = Set.copyOf(markers);
        }
    }

    /** The command that builds or replaces a sequence. */
    String build(RemoteFile sequence, List<Step> steps);

    /** The command that saves the player's settings with the selected sequence. Firmware may reject it. */
    Optional<String> saveSettings();

    String stepsQuery(RemoteFile sequence);

    /** The files that a reply to {@link #stepsQuery} names. */
    List<RemoteFile> parts(Answer reply);

    /** Whether a reply to {@link #stepsQuery} means these steps. */
    boolean hasSteps(Answer reply, List<Step> steps);
}
