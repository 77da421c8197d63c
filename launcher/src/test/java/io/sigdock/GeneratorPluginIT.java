package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The example plugin's generator beside an N5182A, in one process. */
class GeneratorPluginIT extends DeployBench {
    private static final Path PLUGIN = Checkout.ROOT.resolve("examples/plugin");
    private static final List<String> BOTH = List.of("SIM::VSG6", "SIM::N5182A");

    @BeforeEach
    void deploy() throws Exception {
        put("acme.jar", Files.readAllBytes(PLUGIN.resolve("target/acme-plugin.jar")), "added acme-plugin");
    }

    private Outcome play(String target, String options) {
        return traced("play", target, Checkout.EXAMPLE + " --verify " + options);
    }

    @Test
    void eachPlaysWithItsOwnCommands() throws IOException {
        assertThat(play("SIM::VSG6", "--power -20 --rf on").succeeded().out())
                .contains("VSG6", "read back and identical");
        assertThat(String.join("\n", trace('>')))
                .contains(":WAVE:UPL \"qpsk\",", ":RF:GAIN -20 DBM")
                .doesNotContain(":MEM:", ":RAD:", ":POW");
        play("SIM::N5182A", "--power -20 --rf on").succeeded();
        assertThat(String.join("\n", trace('>')))
                .contains(":MEM:DATA \"WFM1:qpsk\",", ":POW -20 DBM")
                .doesNotContain(":WAVE:", ":RF:");
        for (String target : BOTH) {
            assertThat(sigdock("get", target, "--json")
                            .succeeded()
                            .json()
                            .get("waveform")
                            .getAsString())
                    .isEqualToIgnoringCase("qpsk");
        }
    }

    @Test
    void bothKeepTheSitesLimitAndSwitchOnLast() throws IOException {
        for (String target : BOTH) {
            limit(target, "-10 dBm");
            play(target, "--power -5 --rf on").failed(2, "maxPower");
            assertOnlyAsked();
            play(target, "--power -20 --rf on").succeeded();
            List<String> commands = trace('>').stream()
                    .flatMap(message -> Stream.of(message.split(";")))
                    .filter(unit -> !unit.contains("?"))
                    .toList();
            assertThat(commands).startsWith(":OUTP OFF").endsWith(":OUTP ON").containsOnlyOnce(":OUTP ON");
            sigdock("off", target).succeeded();
            assertThat(ask(target, ":SIM:AIR?")).contains("level=-20", "rf=off");
        }
    }

    @Test
    void theWholePluginHasUnder150Lines() throws IOException {
        try (Stream<Path> files = Files.walk(PLUGIN.resolve("src"))) {
            long lines = 0;
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                lines += Files.readAllLines(file).size();
            }
            assertThat(lines).isBetween(1L, 149L);
        }
    }
}
