package io.sigdock.simulator.device.subsystem;

import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.device.status.StatusRegister;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import io.sigdock.support.link.Threads;
import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The sweep under way. It takes real time, and waits for its triggers. Every call holds the device's lock. */
public final class SweepRun {
    private static final int SWEEPING = 3;
    private static final int WAITING_FOR_TRIGGER = 5;
    private static final long SWITCHING_NANOS = 500_000;

    private enum State {
        IDLE,
        ARMED,
        DWELLING,
        AWAITING_POINT
    }

    private final SweepSettings plan;
    private final StatusRegister operation;
    private final Consumer<Runnable> underLock;
    private final SettingRegistry.Value<Boolean> continuous;
    private final ScheduledThreadPoolExecutor clock =
            new ScheduledThreadPoolExecutor(1, work -> Threads.daemon("sim-sweep", work));
    private State state = State.IDLE;
    private List<BigDecimal> dwells = List.of();
    private int point;
    private long due;
    private long generation;
    private boolean endsWithLastPoint;
    private boolean finished;

    public SweepRun(
            CommandTable table,
            SettingRegistry settings,
            SweepSettings plan,
            StatusRegister operation,
            Consumer<Runnable> underLock) {
        this.plan = plan;
        this.operation = operation;
        this.underLock = underLock;
        clock.setKeepAliveTime(1, TimeUnit.SECONDS);
        clock.allowCoreThreadTimeOut(true);
        continuous = settings.toggle(":INITiate:CONTinuous[:ALL]", false);
        table.command(":INITiate[:IMMediate][:ALL]", this::initiate);
        table.command(":ABORt", this::abort);
        table.command("[:SOURce]:TSWeep", () -> {
            abort();
            initiate();
        });
        table.command(":TRIGger[:SEQuence][:IMMediate]", () -> trigger(source -> true));
        table.query(
                "[:SOURce]:SWEep:CPOint",
                () -> Reply.integer(
                        plan.direction.get().equals("UP") ? point + 1 : Math.max(1, dwells.size() - point)));
    }

    /** A continuous sweep is never pending, because {@code *OPC?} would then never be answered. */
    public boolean isPending() {
        return state != State.IDLE && !continuous.get();
    }

    /** Ends the sweep at its last point, as an analyzer does. A generator stays there until one more trigger. */
    void endWithLastPoint() {
        endsWithLastPoint = true;
    }

    boolean hasFinished() {
        return finished;
    }

    /** The sense of an LXI instrument event. */
    boolean senses(String event) {
        return switch (event) {
            case "WaitingForTrigger" -> state == State.ARMED || state == State.AWAITING_POINT;
            case "Sweeping" -> state == State.DWELLING || state == State.AWAITING_POINT;
            case "Settling" -> state == State.DWELLING;
            default -> state == State.IDLE;
        };
    }

    void initiate() {
        if (state != State.IDLE) {
            throw new ScpiError(-213, "Init ignored");
        }
        if (plan.isOn()) {
            dwells = plan.dwells();
            point = 0;
            finished = false;
            enter(State.ARMED);
            if (plan.trigger.get().equals("IMM")) {
                trigger(source -> true);
            }
        }
    }

    /** Starts or stops the sweep to match the settings. Called after every command. */
    public void settle() {
        if (state != State.IDLE && !plan.isOn()) {
            abort();
        } else if (state == State.IDLE && continuous.get()) {
            try {
                initiate();
            } catch (ScpiError ignored) {
                // It starts once its lists are of one length.
            }
        }
    }

    public void trigger(Predicate<String> fires) {
        due = state == State.DWELLING ? due : System.nanoTime();
        if (state == State.ARMED && fires.test(plan.trigger.get())) {
            dwell();
        } else if (state == State.AWAITING_POINT && fires.test(plan.pointTrigger.get())) {
            advance();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // an outdated step does nothing, because the generation has changed
    private void dwell() {
        enter(State.DWELLING);
        due += dwells.get(point).movePointRight(9).longValue() + SWITCHING_NANOS;
        long mine = generation;
        Runnable dwelt = () -> {
            if (mine == generation
                    && (plan.pointTrigger.get().equals("IMM") || (endsWithLastPoint && point + 1 == dwells.size()))) {
                advance();
            } else if (mine == generation) {
                enter(State.AWAITING_POINT);
            }
        };
        clock.schedule(() -> underLock.accept(dwelt), due - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    private void advance() {
        if (point + 1 < dwells.size()) {
            point++;
            dwell();
        } else {
            finished = true;
            enter(State.IDLE);
        }
    }

    public void abort() {
        generation++;
        clock.getQueue().clear();
        enter(State.IDLE);
    }

    public void stopForGood() {
        continuous.set(false);
        abort();
    }

    private void enter(State next) {
        state = next;
        operation.set(SWEEPING, next == State.DWELLING || next == State.AWAITING_POINT);
        operation.set(WAITING_FOR_TRIGGER, next == State.ARMED || next == State.AWAITING_POINT);
    }
}
