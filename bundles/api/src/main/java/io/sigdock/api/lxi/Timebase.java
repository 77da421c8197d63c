package io.sigdock.api.lxi;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * How this computer's clock stands to a PTP master's.
 *
 * @param leap how far the master's time is ahead of its own UTC: zero unless it keeps TAI
 * @param offset how far this computer is ahead of the master's UTC
 * @param uncertainty the most by which {@code offset} can be wrong; nothing if it was not measured
 */
public record Timebase(Duration leap, Duration offset, Optional<Duration> uncertainty) {
    /** This computer's clock, and the 37 s that TAI has been ahead since 2017. */
    public static final Timebase ASSUMED = new Timebase(Duration.ofSeconds(37), Duration.ZERO, Optional.empty());

    /** What the master reads when this computer reads that. */
    public PtpTime at(Instant local) {
        Instant master = local.minus(offset).plus(leap);
        return new PtpTime(master.getEpochSecond(), master.getNano());
    }

    public PtpTime now() {
        return at(Instant.now());
    }

    /** What this computer reads when the master reads that. */
    public Instant toLocal(PtpTime time) {
        return Instant.ofEpochSecond(time.seconds(), time.nanos()).minus(leap).plus(offset);
    }
}
