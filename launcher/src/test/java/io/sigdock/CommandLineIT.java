package io.sigdock;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CommandLineIT extends Bench {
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
    void aScriptWithASlipInItsLastLineSendsNothing() throws IOException {
        Path script =
                Files.writeString(folder.resolve("script.txt"), "\uFEFF:OUTP ON\r\n:DISP \u201cHi\u201d\r\n", UTF_16LE);
        sigdock("run", generator.address(), script).failed(2, "line 2", "Retype its quotes");
        assertThat(generator.commands).isEmpty();
    }

    @Test
    void aConvertedFileIsWhatPlaySends() throws IOException {
        sigdock("wave", "convert", Checkout.EXAMPLE, folder.resolve("out.bin"), "--scale", "70%")
                .succeeded();
        play(Checkout.EXAMPLE, "--scale 70%").succeeded();
        assertThat(folder.resolve("out.bin")).hasBinaryContent(generator.files.get("qpsk"));
        assertThat(sigdock("wave", "info", folder.resolve("out.bin"), "--rate", "4MHz")
                        .lines())
                .contains("Samples       2,000 at 4 MHz", "Duration      500 us");
    }

    @Test
    void slipsAreAnsweredWithTheLikelyWord() {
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
    void theExampleSignalIsWhatItsProgramMakes() throws Exception {
        Child.java("examples/MakeQpsk.java", folder).finish().succeeded();
        for (String name : List.of("qpsk.sigmf-meta", "qpsk.sigmf-data")) {
            assertThat(folder.resolve(name)).hasSameBinaryContentAs(Checkout.EXAMPLE.resolveSibling(name));
        }
    }
}
