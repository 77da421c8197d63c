package io.sigdock.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import io.sigdock.testkit.ScriptedPeer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The commands that need no driver, and usage errors. */
class CommandLineTest extends FixtureTestBase {
    private static final String SIM = "SIM::N5182A";
    private static final String SCRIPT = "# set up\nOUTP ON\n\n! slip\nBOGUS 1\nOUTP?\n";

    @Test
    void eachReplyHasItsOwnLine() {
        assertThat(sigdock("scpi", SIM, "OUTP ON", "OUTP?", "*OPC?;*OPC?").lines())
                .containsExactly("1", "1;1");
        assertThat(sigdock("scpi", SIM, "OUTP?", "--json").json().get("replies"))
                .hasToString("[\"1\"]");
    }

    @Test
    void aScriptStopsAtTheLineThatFails() {
        assertThat(Outcome.withInput(SCRIPT, dock, "run", SIM, "-")
                        .failed(1, "input line 5", "-113")
                        .out())
                .isEmpty();
        assertThat(Outcome.withInput(SCRIPT, dock, "run", SIM, "-", "--keep-going")
                        .failed(1, "line 5")
                        .out())
                .isEqualTo("1\n");
        assertThat(Outcome.withInput(SCRIPT, dock, "run", SIM, "-", "--check", "end")
                        .failed(1, "-113")
                        .out())
                .isEqualTo("1\n");
        assertThat(Outcome.withInput(SCRIPT, dock, "run", SIM, "-", "--check", "off")
                        .lines())
                .containsExactly("1");
    }

    @Test
    void aScriptWithAnErrorInItsLastLineSendsNothing() throws IOException {
        Path script =
                Files.writeString(folder.resolve("script.txt"), "\uFEFF:OUTP ON\r\n:DISP \u201cHi\u201d\r\n", UTF_16LE);
        sigdock("run", generator.address(), script).failed(2, "line 2", "Retype its quotes");
        assertThat(generator.commands).isEmpty();
    }

    @Test
    void usageErrorsSuggestTheLikelyWord() {
        sigdock("paly").failed(2, "Did you mean 'play'?");
        sigdock("set", SIM).failed(2, "nothing to set");
        sigdock("set", SIM, "--rf", "maybe").failed(2, "on or off");
        sigdock("idn", "SIM::N5182B").failed(2, "Choose from");
        sigdock("idn").failed(2, "TARGET");
    }

    @Test
    void everyCommandHasHelp() {
        List<String> commands = sigdock("--help").lines().stream()
                .filter(line -> line.matches("  [a-z]+ .*"))
                .map(line -> line.strip().split(" ")[0])
                .toList();
        assertThat(commands)
                .contains("play", "run")
                .allSatisfy(name ->
                        assertThat(sigdock(name, "--help").succeeded().out()).startsWith("Usage: sigdock " + name));
    }

    @Test
    void fromAPipeItGoesOnAfterAnError() {
        Outcome session = Outcome.withInput("BOGUS\n\n*OPC?\nquit\n*OPC?\n", dock, "shell", "SIM::N5182A");
        assertThat(session.lines()).containsExactly("1");
        assertThat(session.err()).contains("-113");
    }

    @Test
    void aSilentInstrumentIsReportedAsPossiblyInUse() throws IOException {
        try (ScriptedPeer deaf = new ScriptedPeer(client -> client.in().readAllBytes())) {
            sigdock("idn", deaf.address(), "--timeout", "200ms").failed(3, "Another client may be connected");
        }
    }

    @Test
    void aClosedPortIsExitThree() throws IOException {
        generator.close();
        onGenerator("idn", "").failed(3, "Cannot connect", "Check the address");
    }

    @Test
    void anAddressInTheSiteFileIsRefusedWithItsSpelling() throws IOException {
        limit("TCPIP0::127.0.0.1::5025::INSTR", "0 dBm");
        sigdock("idn", "a").failed(2, "site.json", "TCPIP::127.0.0.1::5025::SOCKET");
        Files.writeString(
                folder.resolve("site.json"), "{\"instruments\": {\"a\": {\"address\": \"COM3\", \"baud\": 9600}}}");
        sigdock("idn", "a").failed(2, "ASRL3::INSTR");
    }
}
