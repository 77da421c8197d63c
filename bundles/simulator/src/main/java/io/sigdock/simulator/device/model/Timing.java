package io.sigdock.simulator.device.model;

import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import io.sigdock.support.link.DeferredInterrupt;
import java.math.BigDecimal;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/** How long the slow operations and the link take. The figures are assumptions, which docs/simulator.md lists. */
public final class Timing {
    private static final double LARGEST_FACTOR = 100;
    private static final long LONGEST_PARK_NANOS = 20_000_000;

    /** A fixed time, and a rate for the bytes of the files concerned. */
    public enum Operation {
        STORE(0.2, 5e6),
        COPY(0.5, 5e6),
        DELETE(0.3, 6e6),
        SELECT(0.5, 5e6),
        PLAYER_ON(1, 5e6),
        HEADER_SAVE(0.5, 6e6),
        RECALL(2, 5e6),
        PRESET(1.5, Double.POSITIVE_INFINITY);

        private final double seconds;
        private final double bytesPerSecond;

        Operation(double seconds, double bytesPerSecond) {
            this.seconds = seconds;
            this.bytesPerSecond = bytesPerSecond;
        }
    }

    private volatile double linkBytesPerSecond = 5e6;
    private volatile double latencySeconds = 0.002;
    private volatile double factor;
    private volatile long freeAt = System.nanoTime();

    public Timing(CommandTable table) {
        table.query(":SIMulate:SLOW", () -> Reply.real(BigDecimal.valueOf(factor)));
        table.command(":SIMulate:SLOW", 1, 1, params -> {
            double next = factor(params.quantity(0));
            if (next < 0 || next > LARGEST_FACTOR) {
                throw new ScpiError(-222, "Data out of range;the factor must be from 0 to 100.");
            }
            scale(next);
        });
    }

    private static double factor(Params.Quantity given) {
        if (!given.suffix().isEmpty()) {
            throw given.invalidSuffix();
        }
        return given.number().doubleValue();
    }

    public void setLink(double bytesPerSecond, double latency) {
        linkBytesPerSecond = bytesPerSecond;
        latencySeconds = latency;
    }

    /** Sets the factor for all times. Zero makes the device instant, and ends every wait. */
    public void scale(double next) {
        factor = next;
    }

    public boolean isSlow() {
        return factor > 0;
    }

    /** Runs the work with no delays. Call it with the device locked. */
    public void instantly(Runnable work) {
        double before = factor;
        factor = 0;
        try {
            work.run();
        } finally {
            factor = before;
        }
    }

    /** Keeps the generator working for the operation's time. Call it with the device locked. */
    public void spend(Operation operation, long bytes) {
        freeAt = System.nanoTime() + nanosLeft() + scaled(operation.seconds + bytes / operation.bytesPerSecond);
    }

    /** The time until the current operation ends, or zero. */
    public long nanosLeft() {
        return isSlow() ? Math.max(0, freeAt - System.nanoTime()) : 0;
    }

    public void awaitOperation() {
        park(this::nanosLeft);
    }

    /** Blocks for the time that these bytes take on the link. */
    public void delayLink(long bytes, boolean startsMessage) {
        if (isSlow()) {
            long due = System.nanoTime() + scaled(bytes / linkBytesPerSecond + (startsMessage ? latencySeconds : 0));
            park(() -> due - System.nanoTime());
        }
    }

    private long scaled(double seconds) {
        return (long) (seconds * factor * 1e9);
    }

    // The interrupt is deferred, because with SIM:: this thread may be about to switch RF off.
    private void park(LongSupplier nanosLeft) {
        try (DeferredInterrupt interrupt = new DeferredInterrupt()) {
            for (long left = nanosLeft.getAsLong(); left > 0 && isSlow(); left = nanosLeft.getAsLong()) {
                interrupt.defer();
                LockSupport.parkNanos(Math.min(left, LONGEST_PARK_NANOS));
            }
        }
    }
}
