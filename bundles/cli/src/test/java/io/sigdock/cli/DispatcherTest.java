package io.sigdock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Subscription;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.Program;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.osgi.framework.FrameworkUtil;

/** How the command line finds a command, passes the shared options to it, and reports its failure. */
class DispatcherTest extends FixtureTestBase {
    private Subscription register(String name, Command command) {
        return dock.register(
                Command.class,
                command,
                Map.of(SigdockCommand.PREFIX_ + "name", name, SigdockCommand.PREFIX_ + "summary", "Added by a test"));
    }

    @Test
    void noArgumentsPrintTheHelpAsAUsageError() {
        assertThat(sigdock().failed(2, "Usage: sigdock COMMAND").out()).isEmpty();
    }

    @Test
    void theVersionIsThatOfTheBundle() {
        assertThat(sigdock("--version").lines())
                .containsExactly(
                        "sigdock " + FrameworkUtil.getBundle(Dispatcher.class).getVersion());
    }

    @Test
    void helpBeforeACommandIsThatCommandsHelp() {
        assertThat(sigdock("help", "idn").lines())
                .isEqualTo(sigdock("idn", "--help").lines())
                .anyMatch(line -> line.startsWith("Usage: sigdock idn"));
    }

    @Test
    void aRegisteredCommandIsListedAndRunsUntilItIsUnregistered() {
        try (Subscription registration = register("extra", invocation -> 7)) {
            assertThat(sigdock("--help").succeeded().out()).containsPattern("extra +Added by a test");
            assertThat(sigdock("extra").exitCode()).isEqualTo(7);
        }
        sigdock("extra").failed(2, "no command 'extra'");
    }

    @Test
    void sharedOptionsAreTakenFromAnyPosition() {
        AtomicReference<Invocation> seen = new AtomicReference<>();
        register("extra", invocation -> {
            seen.set(invocation);
            return 0;
        });
        sigdock(split("--json extra a --timeout 250ms b --model N5182A"), "--own")
                .succeeded();
        assertThat(seen.get().arguments()).containsExactly("a", "b", "--own");
        assertThat(seen.get().json()).isTrue();
        assertThat(seen.get().connectOptions().timeout()).contains(Duration.ofMillis(250));
    }

    @Test
    void aBadTimeoutIsRefusedBeforeConnecting() {
        onGenerator("idn", "--timeout soon").failed(2, "soon");
        assertThat(generator.peer.connections()).isZero();
    }

    @Test
    void anUnexpectedExceptionIsReportedWithoutAStackTrace() {
        register("extra", invocation -> {
            throw new IllegalStateException("a bug");
        });
        Outcome outcome = sigdock("extra");
        assertThat(outcome.exitCode()).isNotZero();
        assertThat(outcome.err())
                .contains("a bug", "report the fault", "DispatcherTest")
                .doesNotContain("\tat ");
    }

    @Test
    void stoppingRunsOnlyTheActionsThatAreStillRegistered() {
        List<String> ran = new ArrayList<>();
        register("extra", invocation -> {
            invocation.onStop(() -> ran.add("withdrawn")).close();
            try (Subscription action = invocation.onStop(() -> ran.add("registered"))) {
                dock.service(Program.class).stop();
            }
            return 0;
        });
        sigdock("extra").succeeded();
        assertThat(ran).containsExactly("registered");
    }

    @Test
    void controlCharactersFromAnInstrumentDoNotReachTheTerminal() {
        generator.state.put("*IDN", "Acme\u001b[2J,SG9,7,1");
        assertThat(onGenerator("idn", "").succeeded().out())
                .contains("Acme", "SG9")
                .doesNotContain("\u001b");
    }
}
