package io.sigdock.api.sweep;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The points of a sweep. A quantity that it leaves out stays fixed. */
public sealed interface Course {
    int points();

    /** The frequencies that bound it: all of a list, or the two ends of a step sweep. */
    List<Frequency> frequencies();

    List<Power> levels();

    /**
     * Even steps.
     *
     * @param frequencies the start and the stop, or neither
     * @param levels the start and the stop, or neither
     */
    record Steps(List<Frequency> frequencies, List<Power> levels, int points) implements Course {
        public Steps {
            frequencies = List.copyOf(frequencies);
            levels = List.copyOf(levels);
            if (!Set.of(0, 2).containsAll(List.of(frequencies.size(), levels.size()))
                    || frequencies.size() + levels.size() == 0) {
                throw new BadInputException(
                        "A step sweep needs a start and a stop, of the frequency, the level or both.");
            }
            if (points < 2 || points > 65_535) {
                throw new BadInputException("A step sweep has from 2 to 65535 points, not " + points + ".");
            }
        }
    }

    /** A list. Each column has a value for every point, or is empty. */
    record Listed(List<Frequency> frequencies, List<Power> levels, List<Duration> dwells) implements Course {
        public Listed {
            frequencies = List.copyOf(frequencies);
            levels = List.copyOf(levels);
            dwells = List.copyOf(dwells);
            int points = Math.max(frequencies.size(), levels.size());
            if (points == 0
                    || IntStream.of(frequencies.size(), levels.size(), dwells.size())
                            .anyMatch(size -> size != 0 && size != points)) {
                throw new BadInputException(
                        "A sweep list needs frequencies or levels, and as many values in each column.");
            }
        }

        @Override
        public int points() {
            return Math.max(frequencies.size(), levels.size());
        }
    }
}
