package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A simulator process that replays a check report. */
class SimFromReportIT extends Bench {
    private Path report() {
        return folder.resolve("report.json");
    }

    /** The facts, without the time and the identity, whose serial number differs. */
    private static List<JsonElement> facts(JsonObject report) {
        return report.getAsJsonArray("facts").asList().stream()
                .filter(fact -> !fact.toString().matches(".*(TIME:SEC|IDN).*"))
                .toList();
    }

    private void makeQuirky() {
        generator.state.putAll(Map.of(
                "*IDN", "Agilent Technologies, N5182A, MY49061234, A.01.44",
                "*OPT", "654,UNU",
                ":PULM:STAT", "1",
                ":PULM:SOUR:INT", "ADO",
                ":FREQ MAX", "+3.0E+009",
                ":RAD:ARB:SCL:RATE", "+1.00000000E+008",
                ":RAD:ARB:RSC", "70",
                ":SYST:COMM:LAN:IP", "\"10.1.2.3\"",
                ":SYST:COMM:LAN:HOST", "\"A-N5182A-61234\""));
        generator.state.remove(":DM:POL");
        generator.files.put("CAL_MY49061234", new byte[240]);
        generator.files.put("WFM1:lte-10", new byte[240]);
        generator.reject(":FREQ:MULT?", "+617,\"Configuration error\"");
    }

    @Test
    void aReportBecomesASimulatorThatAnswersTheSameAndCanBePlayedOn() throws Exception {
        makeQuirky();
        JsonObject real = onGenerator("check", "--json --report " + report()).json();
        // As copied from a bug report by someone on Windows.
        Files.writeString(
                report(), "\uFEFF```json\r\n" + Files.readString(report()).replace("\n", "\r\n") + "```");
        try (Child simulator = Child.sigdock("sim", "--from-report", report(), "--free-ports")) {
            String target = simulator.awaitReady().get(0);
            assertThat(ask(target, "*IDN?")).isEqualTo("Agilent Technologies, N5182A, SIMULATED, A.01.44");
            assertThat(facts(sigdock("check", target, "--json").json())).isEqualTo(facts(real));
            assertThat(ask(target, "source:frequency:cw? maximum")).isEqualTo("+3.0E+009");
            sigdock("scpi", target, ":OUTP?;:DM:POLarity?").failed(1, "-113");

            Outcome play = sigdock(
                    "play", target, Checkout.EXAMPLE, split("--name lte-10 --rate 12345678.987 --clean --rf on"));
            assertThat(play.succeeded().err()).contains("pulse modulation");
            assertThat(ask(target, ":RAD:ARB:SCL:RATE?;:PULM:STAT?")).isEqualTo("+1.23456790E+007;0");
        }
    }
}
