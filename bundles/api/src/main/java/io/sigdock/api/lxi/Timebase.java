package io.sigdock.api.lxi;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * The relation between this computer's clock and a PTP master's. *
 *
 * @param leap how far the master's time is ahead of its own UTC: zero unless it keeps TAI
 * @param offset how far this computer is ahead of the master's UTC
 * @param uncertainty the most by which {@code offset} can be wrong; nothing if it was not measured
 */
public record Timebase(Duration leap, Duration offset, Optional<Duration> uncertainty) {
    /** This computer's clock, and the 37 s that TAI has been ahead since 2017. */
    public static final Timebase ASSUMED = new Timebase(Duration.ofSeconds(37), Duration.ZERO, Optional.empty());

    /** Converts this computer's time to the master's. */
    public PtpTime at(Instant local) {
        Instant master = local.minus(offset).plus(leap);
        return new PtpTime(master.getEpochSecond(), master.getNano());
    }

    public PtpTime now() {
        return at(Instant.now());
    }

    /** Converts the master's time to this computer's. */
    public Instant toLocal(PtpTime time) {
        return Instant.ofEpochSecond(time.seconds(), time.nanos()).minus(leap).plus(offset);
    }
}
