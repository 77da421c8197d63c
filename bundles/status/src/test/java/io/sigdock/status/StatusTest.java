package io.sigdock.status;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.Subscription;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.status.Condition;
import io.sigdock.api.status.Edge;
import io.sigdock.api.status.Group;
import io.sigdock.api.status.Part;
import io.sigdock.api.status.StatusEvent;
import io.sigdock.api.status.StatusMonitor;
import io.sigdock.fixture.Await;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Status registers and subscriptions, on the simulator. */
class StatusTest extends FixtureTestBase {
    private static final String MXG = "SIM::N5182A";

    private static String describe(StatusEvent event) {
        return event.condition() + " " + event.edge();
    }

    private static String next(BlockingQueue<StatusEvent> heard) throws InterruptedException {
        return describe(requireNonNull(heard.poll(20, TimeUnit.SECONDS), "no event came"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "N5161A", "N5162A", "N5181A", "N5182A", "N5183A", "E4428C", "E4438C", "E8257D", "E8257N", "E8267D",
                "E8663B", "E8663D"
            })
    void aFaultIsToldInWordsInOneRoundTripThatClearsNothing(String model) throws IOException {
        String target = "SIM::" + model;
        assertThat(sigdock("status", target).lines()).endsWith("Status        no faults");
        ask(target, ":SIM:FAULT UNLEVELED,ON");
        assertThat(traced("status", target, "").lines())
                .endsWith(
                        "Fault         Output unleveled: lower the level or check the load  [STB 3 > QUES 3 > QUES:POW 1]");
        assertThat(trace('<')).hasSize(1 + 1);
        assertThat(trace('>').get(1)).doesNotContain("EVEN", "*ESR", "ERR", "BERT");
        assertThat(sigdock("status", target, "--all").succeeded().out())
                .containsPattern("1 Output unleveled +1 +1 +1 +1");
        assertThat(sigdock("status", target, "--events").succeeded().out())
                .contains("Event         Output unleveled", "Switched on");
        assertThat(sigdock("status", target, "--events").succeeded().out()).doesNotContain("Event");
    }

    @Test
    void aBitMeansWhatItsFamilySays() {
        for (String target : List.of(MXG, "SIM::E8257D", "SIM::E4438C::503,UN7")) {
            ask(target, ":SIM:FAULT COLD,ON;:SIM:COND FREQ,14,ON");
        }
        ask("SIM::E4438C::503,UN7", ":SIM:COND BERT,0,ON");
        assertThat(sigdock("status", MXG).succeeded().out())
                .contains("ALC detector cold", "does not know for this model  [STB 3 > QUES 5 > QUES:FREQ 14]");
        assertThat(sigdock("status", "SIM::E8257D").succeeded().out()).contains("Reference oven cold");
        assertThat(sigdock("status", "SIM::E4438C::503,UN7").succeeded().out()).contains("has no clock");
        assertThatThrownBy(() -> dock.open(MXG, StatusMonitor.class)
                        .subscribe(Condition.BASEBAND_BUSY, Edge.RISING, event -> {}))
                .hasMessageContaining("has no condition");
    }

    @Test
    void errorsAreReadOnlyWhenAskedAndComeWithClassAndRemedy() {
        sigdock("scpi", MXG, "--check", "off", "BOGUS").succeeded();
        assertThat(sigdock("status", MXG, "--json").json().get("ok").getAsBoolean())
                .isFalse();
        assertThat(sigdock("status", MXG, "--errors").succeeded().out())
                .contains("-113,\"Undefined header\" (command error) Check the spelling");
        assertThat(sigdock("status", MXG, "--json").json().get("ok").getAsBoolean())
                .isTrue();
    }

    @Test
    void aSubscriptionSetsEveryMaskOnItsPathAndPutsThemBack() {
        String masks = "*SRE?;:STAT:QUES:ENAB?;:STAT:QUES:POW:ENAB?;PTR?;NTR?";
        StatusMonitor status = dock.open(MXG, StatusMonitor.class);
        status.write(Group.POWER, Part.ENABLE, Set.of(Condition.REVERSE_POWER), Set.of());
        status.write(Group.QUESTIONABLE, Part.ENABLE, Set.of(), Set.of(Group.FREQUENCY));
        try (Subscription subscription = status.subscribe(Condition.UNLEVELED, Edge.FALLING, event -> {})) {
            assertThat(ask(MXG, masks)).isEqualTo("+8;+40;+3;+32765;+32767");
        }
        assertThat(ask(MXG, masks)).isEqualTo("+0;+32;+1;+32767;+32767");
    }

    @Test
    void theSimulatorsSummaryFollowsAMaskThatIsWrittenLater() {
        assertThat(ask(MXG, ":SIM:FAULT UNLOCKED,ON;*STB?;:STAT:QUES:ENAB 32;*STB?;*SRE 8;*STB?;:STAT:QUES?;*STB?"))
                .isEqualTo("+0;+8;+72;+32;+0");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"vxi11, true", "socket, false"})
    void tenThousandEventsReachThreeSubscribersOnce(String scheme, boolean byRequest) throws Exception {
        String target = served("N5182A", scheme);
        Connection injector = dock.connect(target).withoutErrorChecks();
        ask(target, ":SIM:FAULT COLD,ON;:SIM:FAULT COLD,OFF");
        Map<String, Condition> faults = Map.of(
                "UNLEVELED",
                Condition.UNLEVELED,
                "UNLOCKED",
                Condition.SYNTHESIZER_UNLOCKED,
                "COLD",
                Condition.ALC_DETECTOR_COLD);
        List<BlockingQueue<StatusEvent>> heard = Stream.<BlockingQueue<StatusEvent>>generate(LinkedBlockingQueue::new)
                .limit(3)
                .toList();
        AtomicInteger requested = new AtomicInteger();
        // Each subscriber has its own connection. Another client reads the event registers, which clears them.
        heard.forEach(queue -> dock.open(target, StatusMonitor.class)
                .subscribe(Set.copyOf(faults.values()), Edge.BOTH, event -> {
                    requested.addAndGet(event.byServiceRequest() ? 1 : 0);
                    queue.add(event);
                }));
        StatusMonitor rival = dock.open(target, StatusMonitor.class);
        List<String> names = faults.keySet().stream().sorted().toList();
        Set<String> raised = new HashSet<>();
        Random random = new Random(3);
        for (int n = 0; n < 10_000; n++) {
            String name = names.get(random.nextInt(names.size()));
            boolean rises = raised.add(name) || !raised.remove(name);
            injector.write(":SIM:FAULT " + name + "," + (rises ? "ON" : "OFF"));
            if (n % 10 == 0) {
                rival.read(Set.of(Part.EVENT));
            }
            for (BlockingQueue<StatusEvent> queue : heard) {
                assertThat(next(queue)).isEqualTo(faults.get(name) + (rises ? " RISING" : " FALLING"));
            }
        }
        assertThat(heard.get(0).poll(200, TimeUnit.MILLISECONDS)).isNull();
        assertThat(requested.get() > 0).isEqualTo(byRequest);
    }

    @ParameterizedTest
    @ValueSource(strings = {"vxi11", "socket"})
    void aSubscriptionSurvivesASwapAReconnectAndAPreset(String scheme) throws Exception {
        StatusMonitor status = dock.open(served("N5182A", scheme), StatusMonitor.class);
        Connection connection = status.connection();
        BlockingQueue<StatusEvent> heard = new LinkedBlockingQueue<>();
        status.subscribe(Condition.UNLEVELED, Edge.RISING, event -> {
            throw new IllegalStateException("a careless subscriber");
        });
        status.subscribe(Condition.UNLEVELED, Edge.RISING, heard::add);
        List<Callable<?>> upsets = List.of(
                () -> {
                    dock.startBundle("transport-" + scheme);
                    return true;
                },
                () -> catchThrowable(
                        () -> connection.withTimeout(Duration.ofMillis(200)).query("BOGUS?")),
                () -> {
                    connection.write(":STAT:PRES;*SRE 0");
                    Await.until(
                            "the masks are set again",
                            () -> connection.query("*SRE?").first().asLong() == 8);
                    return true;
                });
        for (Callable<?> upset : upsets) {
            upset.call();
            connection.write(":SIM:FAULT UNLEVELED,ON;:SIM:FAULT UNLEVELED,OFF");
            assertThat(next(heard)).isEqualTo("UNLEVELED RISING");
        }
        assertThat(heard).isEmpty();
    }

    @Test
    void statusNeedsNeitherTheOptionsQueryNorEveryRegister() {
        generator.state.put("*IDN", "Agilent Technologies, E4438C, MY1, C.05.85");
        generator.state.remove("*OPT");
        generator.state.put(":DIAG:CPU:INFO:OPT", "\"503,602\"");
        Stream.of(":STAT:", "*STB?", "*ES", "*SRE?").forEach(query -> generator.on(query, client -> "0"));
        generator.on(":STAT:QUES:POW:COND?", client -> "2");
        generator.reject(":STAT:OPER:BAS", "-113,\"Undefined header\"");
        Outcome status = onGenerator("status", "");
        assertThat(status.out()).contains("unleveled");
        assertThat(status.err()).contains(":STAT:OPER:BAS:COND?").doesNotContain("sigdock: ");
    }
}
