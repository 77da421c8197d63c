package io.sigdock.generator;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Web;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@code sigdock check} and its report. */
class CheckTest extends FixtureTestBase {
    private Path report() {
        return folder.resolve("report.json");
    }

    private static JsonObject fact(JsonObject report, String queryOrName) {
        return report.getAsJsonArray("facts").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(fact -> Stream.of("query", "name")
                        .anyMatch(key -> fact.get(key).toString().equals(new JsonPrimitive(queryOrName).toString())))
                .findFirst()
                .orElseThrow();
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
    void whatDiffersOrIsMissingIsPrintedAndTheReportIsMasked() throws IOException {
        makeQuirky();
        assertThat(onGenerator("check", "--report " + report()).succeeded().out())
                .containsPattern("works +frequency +:FREQ\\?")
                .containsPattern("differs +pulse-mode +\\S+ +ADO")
                .containsPattern("missing +iq-polarity +:DM:POL\\? .*-113");
        assertThat(generator.commands).isEmpty();
        assertThat(generator.errors).isEmpty();
        String text = Files.readString(report());
        assertThat(text).doesNotContain("61234", "10.1.2.3", "127.0.0.1", ":" + generator.peer.port());
        JsonObject json = JsonParser.parseString(text).getAsJsonObject();
        assertThat(json.get("version").getAsInt()).isEqualTo(1);
        assertThat(fact(json, "*IDN?").get("reply").getAsString())
                .isEqualTo("Agilent Technologies, N5182A, MASKED, A.01.44");
    }

    @Test
    void badInputIsRefusedBeforeTheGeneratorIsTouched() throws IOException {
        onGenerator("check", "--report " + folder.resolve("no/report.json")).failed(2, "Cannot write");
        onGenerator("check", "--report " + folder).failed(2, "folder");
        assertThat(generator.peer.connections()).isZero();
        Files.writeString(report(), "old");
        sigdock("check", "127.0.0.1:" + Web.freePort(), "--report", report()).failed(3, "Cannot connect");
        assertThat(report()).hasContent("old");

        sigdock("sim").failed(2, "MODEL", "--from-report");
        for (Map.Entry<String, String> bad : Map.of(
                        "{\"format\": ", "not valid JSON",
                        "[1]", "not a report",
                        "", "not a report",
                        "{\"format\": \"sigdock-check\", \"version\": 2}", "newer sigdock",
                        "{\"format\": \"sigdock-check\", \"version\": 1, \"model\": \"N5182A\", \"options\": [], \"facts\": [3]}",
                                "damaged")
                .entrySet()) {
            sigdock("sim", "--from-report", Files.writeString(report(), bad.getKey()))
                    .failed(2, bad.getValue());
        }
    }
}
