package io.sigdock.simulator.device.subsystem;

import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.device.setting.Units;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import io.sigdock.support.link.Threads;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A PTP clock with one alarm. It shows this computer's time in TAI, and sends no PTP messages. */
final class LxiClock {
    private static final String ALARM = ":TRIGger[:SEQuence]:LXI:ALARm";
    private static final int LEAP_SECONDS = 37;
    private static final int MAX_WAITING = 1000;

    private final ScheduledThreadPoolExecutor timer =
            new ScheduledThreadPoolExecutor(1, work -> Threads.daemon("sim-alarm", work));
    private final Consumer<Runnable> underLock;
    private Instant first = Instant.EPOCH;
    private Duration period = Duration.ofSeconds(1);
    private int count = 1;
    private long generation;

    LxiClock(CommandTable table, SettingRegistry lasting, Consumer<Runnable> underLock, Runnable ring) {
        this.underLock = underLock;
        timer.setKeepAliveTime(1, TimeUnit.SECONDS);
        timer.allowCoreThreadTimeOut(true);
        lasting.number(":LXI:CLOCk:PTP:DOMain", Units.COUNT, 0, 255, 1, 0);
        SettingRegistry.Value<Boolean> master = lasting.toggle(":SIMulate:CLOCk:MASTer", false);
        table.query(":LXI:CLOCk:SYNC:MASTer", () -> master.get() ? "1" : "0");
        table.query(":LXI:CLOCk:PTP:GMASter:MADDress", () -> Reply.quote("simulated"));
        table.query(":LXI:CLOCk:TIME:SEConds", () -> Reply.integer(now().getEpochSecond()));
        table.command(ALARM + ":PERiod", 2, 2, params -> period = seconds(params, 1));
        table.command(ALARM + ":REPeat", 2, 2, params -> count = params.mask(1, 65_535));
        table.command(
                ALARM + ":TIME",
                3,
                3,
                params -> first = Instant.EPOCH.plus(seconds(params, 1)).plus(seconds(params, 2)));
        table.command(ALARM + ":ENABled", 2, 2, params -> {
            generation++;
            if (params.bool(1)) {
                ringFrom(first, count, generation, ring);
            }
        });
    }

    private static Duration seconds(Params params, int index) {
        BigDecimal seconds = Units.SECONDS.read(params.quantity(index));
        if (seconds.signum() < 0 || seconds.doubleValue() > 9e9) {
            throw ScpiError.illegalValue();
        }
        return Duration.ofNanos(seconds.movePointRight(9).longValue());
    }

    private void ringFrom(Instant time, int left, long mine, Runnable ring) {
        if (left > 0) {
            later(time, () -> {
                if (mine == generation) {
                    ring.run();
                    ringFrom(time.plus(period), left - 1, mine, ring);
                }
            });
        }
    }

    /** TAI, written as if it were UTC. */
    Instant now() {
        return Instant.now().plusSeconds(LEAP_SECONDS);
    }

    /** Sets the alarm. It fires at once if the time has passed. */
    void at(Instant time, Runnable action) {
        if (time.isAfter(now())) {
            later(time, action);
        } else {
            action.run();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // an outdated alarm does nothing, because the generation has changed
    private void later(Instant time, Runnable action) {
        if (!timer.isShutdown() && timer.getQueue().size() < MAX_WAITING) {
            timer.schedule(
                    () -> underLock.accept(action),
                    TimeUnit.NANOSECONDS.convert(Duration.between(now(), time)),
                    TimeUnit.NANOSECONDS);
        }
    }

    void stop() {
        timer.shutdownNow();
    }
}
