package io.sigdock.api.lxi;

import io.sigdock.api.BadInputException;
import java.util.Locale;

/** A reading of a PTP clock, which is TAI and not UTC. Only a {@link Timebase} converts between the two. */
public record PtpTime(long seconds, int nanos) implements Comparable<PtpTime> {
    /** The time that an instrument without a clock sends. It means now. */
    public static final PtpTime NONE = new PtpTime(0, 0);

    public PtpTime {
        if (seconds < 0 || seconds >= 1L << 48 || nanos < 0 || nanos > 999_999_999) {
            throw new BadInputException("A PTP time lies from 1970 on, in 48 bits of seconds.");
        }
    }

    @Override
    public int compareTo(PtpTime other) {
        return seconds != other.seconds ? Long.compare(seconds, other.seconds) : Integer.compare(nanos, other.nanos);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%d.%09d", seconds, nanos);
    }
}
