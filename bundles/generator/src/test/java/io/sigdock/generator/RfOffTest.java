package io.sigdock.generator;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.fixture.safety.SafetyBench.GPIB;
import static io.sigdock.fixture.safety.SafetyBench.LAN;
import static io.sigdock.fixture.safety.SafetyBench.on;
import static io.sigdock.fixture.safety.WatchedLink.Moment.AFTER_SEND;
import static io.sigdock.fixture.safety.WatchedLink.Moment.BEFORE_RECEIVE;
import static io.sigdock.fixture.safety.WatchedLink.Moment.BEFORE_SEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.CancelledException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.Dock;
import io.sigdock.api.generator.RfOutput;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.StateRegister;
import io.sigdock.api.output.OutputRequest;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.api.sweep.Sweeper;
import io.sigdock.fixture.safety.Caller;
import io.sigdock.fixture.safety.Emission;
import io.sigdock.fixture.safety.SafetyBench;
import io.sigdock.fixture.safety.SafetyTestBase;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RfOffTest extends SafetyTestBase {
    private static final String CANCELLED = "RF was switched off meanwhile";

    @Test
    void anOffGoesAheadOfAHoldAndCancelsTheQueue() {
        SignalGenerator generator = bench.open();
        generator.apply(on(-50));
        generator.save(new StateRegister(1, 0));
        CompletableFuture<Boolean> release = new CompletableFuture<>();
        Caller holder =
                Caller.start(() -> generator.connection().hold(release::join)).untilBlocked();
        List<Caller> queued = Stream.<Runnable>of(
                        () -> generator.setOutput(true),
                        () -> generator.connection().hold(() -> generator.apply(on(-30))),
                        () -> generator.recall(new StateRegister(1, 0), Settings.NONE),
                        () -> generator.connection().write("outp:stat 1"),
                        () -> generator
                                .as(Sweeper.class)
                                .start(Sweep.steps(ghz(1), ghz(2), 2).withSettings(on(-30))))
                .map(work -> Caller.start(work).untilBlocked())
                .toList();
        Caller harmless =
                Caller.start(() -> generator.connection().write(":FREQ 1E9")).untilBlocked();
        generator.setOutput(false);
        assertThat(bench.onAir().rf()).isFalse();
        bench.forgetAir();
        release.complete(true);
        assertThat(queued).map(Caller::failure).allMatch(CancelledException.class::isInstance);
        assertThat(List.of(holder, harmless)).map(Caller::failure).containsOnlyNulls();
        assertThat(bench.wasEverOn()).isFalse();
    }

    @Test
    void anOffOutlivesTheConnectionAndTheDriverBundle() {
        try (OutputRequest request = bench.first.request()) {
            assertThat(Caller.start(() -> {
                                try (SignalGenerator other = bench.open(bench.first, GPIB)) {
                                    other.setOutput(false);
                                }
                            })
                            .failure())
                    .isNull();
            bench.first.startBundle("generator");
            SignalGenerator generator = bench.open();
            // The request's own off must not hide the other caller's off.
            generator.setOutput(false);
            assertThatThrownBy(() -> generator.apply(on(-20))).hasMessageContaining(CANCELLED);
        }
        assertThat(bench.wasEverOn()).isFalse();
    }

    @Test
    void aCallersOwnOffDoesNotCancelItsNextOn() {
        SignalGenerator generator = bench.open();
        generator.connection().hold(() -> {
            generator.setOutput(false);
            return generator.apply(on(-20));
        });
        assertThat(bench.onAir().rf()).isTrue();
    }

    @Test
    void anOffBetweenPrepareAndApplyKeepsRfFromBeingRestored() {
        SignalGenerator generator = bench.open();
        generator.apply(on(-20));
        SignalGenerator.Change change = generator.prepare(Settings.NONE);
        generator.setOutput(false);
        assertThatThrownBy(() -> change.applyAfter(List.of(), () -> {})).hasMessageContaining(CANCELLED);
        assertThat(bench.onAir().rf()).isFalse();
    }

    @Test
    void aChangeOfFrequencyDoesNotUndoAnOffAtTheFrontPanel() {
        SignalGenerator generator = bench.open();
        generator.apply(on(-20));
        bench.once(BEFORE_SEND, ":FREQ 2", step -> bench.frontPanel(":OUTP OFF"));
        generator.setFrequency(ghz(2));
        assertThat(bench.onAir().rf()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOnThatIsAlreadyOnItsWayIsFollowedByTheOff(boolean otherProcess) {
        SignalGenerator generator = bench.open();
        SignalGenerator other = otherProcess ? bench.open(bench.second, GPIB) : generator;
        SafetyBench.Stalled on = bench.stall(BEFORE_SEND, ":OUTP ON", () -> generator.apply(on(-20)));
        Caller off = Caller.start(() -> other.setOutput(false));
        SafetyBench.await(() -> bench.sent.stream().anyMatch(text -> text.contains(":OUTP OFF")));
        assertThat(off.untilBlocked().isDone()).as("the off has been reported").isFalse();
        assertThat(on.release()).hasMessageContainingAll(CANCELLED, "RF is off");
        assertThat(off.failure()).isNull();
        assertThat(bench.onAir().rf()).isFalse();
    }

    @Test
    void anOnWhoseReplyIsLateIsSwitchedOffAgain() {
        bench.once(BEFORE_RECEIVE, ":OUTP ON", step -> {
            throw new InterruptedIOException("late");
        });
        assertThatThrownBy(() -> bench.open().apply(on(-20)))
                .isInstanceOf(ConnectionException.class)
                .hasMessageContainingAll("Timeout", "RF is off");
        assertThat(bench.wasEverOn()).isTrue();
        assertThat(bench.onAir().rf()).isFalse();
    }

    @Test
    void whenTheOffFailsTooTheStateIsCalledUnknown() {
        SignalGenerator generator = bench.open();
        bench.hook(step -> {
            if (bench.onAir().rf()) {
                throw new IOException("the cable was pulled");
            }
        });
        assertThatThrownBy(() -> generator.apply(on(-20)))
                .hasMessageContainingAll("was lost", "unknown, and RF may be on")
                .hasMessageNotContaining("RF is off");
    }

    @Test
    void anOffThatDoesNotReadBackFails() {
        bench.frontPanel(":OUTP ON");
        SignalGenerator generator = bench.open();
        bench.hook(step -> {
            if (step.moment() == BEFORE_SEND && step.text().startsWith(":OUTP OFF")) {
                step.link().spoil();
            }
        });
        assertThatThrownBy(() -> generator.setOutput(false)).hasMessageContaining("RF is on");
    }

    @Test
    void anOffAndAPresetNeedNoLevel() {
        bench.frontPanel(":OUTP ON;:UNIT:POW DB");
        SignalGenerator generator = bench.open();
        assertThat(generator.apply(Settings.NONE.withRf(false)).knownPower()).isEmpty();
        assertThat(bench.onAir().rf()).isFalse();
        // A real generator's unit outlasts a preset.
        bench.once(AFTER_SEND, "*RST", step -> bench.frontPanel(":UNIT:POW DB"));
        assertThat(generator.preset(Settings.NONE).rf()).isFalse();
        assertThatThrownBy(() -> generator.setOutput(true)).hasMessageContaining("amplitude reference");
    }

    @Test
    void anOffWorksOnAnUnknownModelWhileTheSiteIsBroken() {
        bench.entry("'maxPower': 0");
        bench.open().close();
        bench.site("{'instruments': {'bench1': ");
        bench.frontPanel(":OUTP ON;:SYST:IDN \"Acme, SG9, 7, 1\"");
        Dock freshProcess = bench.second;
        assertThat(freshProcess.knownInstruments(bench.notes::add)).containsExactly("bench1");
        assertThat(freshProcess
                        .open("bench1", RfOutput.class, ConnectOptions.DEFAULT.forSwitchingOff())
                        .switchOffAndRead())
                .isEmpty();
        assertThat(bench.onAir().rf()).isFalse();
        assertThat(bench.notes).anyMatch(note -> note.contains("not valid JSON"));
    }

    @Test
    void anOffEndsTheWaitForTheLockAndAnOffWithSettingsDoesNotWait() {
        bench.frontPanel(":OUTP ON");
        SignalGenerator one = bench.open();
        CompletableFuture<Boolean> release = new CompletableFuture<>();
        Caller.start(() -> one.connection().gate().change(false, release::join)).untilBlocked();
        Caller waiting = Caller.start(() -> bench.open(bench.second, GPIB).apply(on(-60)))
                .untilBlocked();
        SafetyBench.await(() -> !bench.notes.isEmpty());
        Caller off = Caller.start(() -> bench.open(bench.second, LAN).apply(on(-70).withRf(false)));
        assertThat(waiting.failure()).hasMessageContaining(CANCELLED);
        SafetyBench.await(() -> !bench.onAir().rf());
        release.complete(true);
        assertThat(off.failure()).isNull();
        assertThat(bench.onAir()).isEqualTo(new Emission(false, -70, ""));
    }

    @Test
    void aGeneratorThatIsTooBusyToAnswerASecondProcessIsWaitedFor() {
        SignalGenerator one = bench.open();
        CompletableFuture<Boolean> release = new CompletableFuture<>();
        Caller.start(() -> one.connection().gate().change(false, release::join)).untilBlocked();
        bench.hook(step -> {
            if (!release.isDone()) {
                throw new InterruptedIOException("busy");
            }
        });
        Caller second = Caller.start(() -> bench.open(bench.second, "localhost").apply(on(-60)));
        SafetyBench.await(() -> second.isDone() || !bench.notes.isEmpty());
        release.complete(true);
        assertThat(second.failure()).isNull();
        assertThat(bench.notes).singleElement().asString().contains("waiting up to 30 s");
    }
}
