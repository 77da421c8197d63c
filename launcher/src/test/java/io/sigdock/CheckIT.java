package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import io.sigdock.api.CheckResult;
import io.sigdock.api.simulator.ServeOptions;
import io.sigdock.api.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code sigdock check}, and the simulator that its report makes. */
class CheckIT extends SimulatedBench {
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

    /** Each fact but for the clock's time and the identity, whose serial number differs. */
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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "N5161A", "N5162A", "N5181A", "N5182A", "N5183A", "E4428C", "E4438C", "E8257D", "E8257N", "E8267D",
                "E8663B", "E8663D"
            })
    void everyFactHoldsOnEverySimulatedModelAndOnlyQueriesAreSent(String model) throws IOException {
        JsonObject report = traced("check", "SIM::" + model, "--json").json();
        assertThat(facts(report))
                .hasSizeGreaterThan(80)
                .allMatch(fact -> fact.toString().contains("\"outcome\":\"works\""));
        assertOnlyAsked();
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

    @ParameterizedTest
    @CsvSource({"'', The whole reply is dropped", "0;0, The rest of the message is carried out"})
    void otherWaysOfRejectingAQueryAreReplayedAndCostOnlyThatAnswer(String reply, String remark) {
        List<CheckResult> recorded = Stream.of(":DM:POL?", ":FREQ:MULT?", ":OUTP?;:X?;:OUTP?")
                .map(query -> new CheckResult(
                        "",
                        CheckResult.Outcome.MISSING,
                        Optional.of(query),
                        Optional.of(reply).filter(text -> query.contains(";")),
                        Optional.empty(),
                        ""))
                .toList();
        String target = dock.service(Simulator.class)
                .serve("N5182A", ServeOptions.DEFAULT.withRecorded(recorded))
                .addresses()
                .get(0)
                .toString();
        ask(target, ":PULM:STAT ON;:DM:IQAD ON;:POW:OFFS -3");
        Outcome play = sigdock("play", target, Checkout.EXAMPLE, split("--json --timeout 900ms"));
        assertThat(play.json().getAsJsonArray("leftovers").asList())
                .map(each -> each.getAsJsonObject().get("name").getAsString())
                .containsExactly("power-offset", "pulse", "iq-adjustments");
        assertThat(play.err()).doesNotContain("earlier error");
        assertThat(sigdock("check", target, "--timeout", "900ms").succeeded().out())
                .contains(remark);
    }

    @ParameterizedTest
    @ValueSource(strings = {"N5182A", "E4438C"})
    void writeLeavesTheGeneratorAsItWasWithRfOffMeanwhile(String model) throws IOException {
        String target = "SIM::" + model;
        sigdock("play", target, Checkout.EXAMPLE, split("--name SIGDOCK_CHECK --power -20 --rf on"))
                .succeeded();
        String state = ":SIM:AIR?;:MMEM:CAT? \"WFM1:\";:MMEM:CAT? \"MKR1:\"";
        String before = ask(target, state);
        JsonObject report = traced("check", target, "--write --json").json();
        Stream.of("download", "read-back", "markers", "header", "delete")
                .forEach(step -> assertThat(fact(report, step).get("outcome").getAsString())
                        .isEqualTo("works"));
        List<String> commands =
                trace('>').stream().filter(message -> !message.contains("?")).toList();
        assertThat(commands).startsWith(":OUTP OFF").endsWith(":MEM:DEL \"WFM1:SIGDOCK_CHECK2\"", ":OUTP ON");
        assertThat(ask(target, state)).isEqualTo(before);
    }

    @Test
    void aReadBackThatDiffersExitsWithOneAndTheWaveformIsStillDeleted() throws IOException {
        generator.on(":MEM:DATA?", client -> "#41024" + "x".repeat(1024));
        onGenerator("check", "--write --report " + report()).failed(1, "read-back");
        assertThat(generator.files).doesNotContainKey("SIGDOCK_CHECK");
        assertThat(Files.readString(report())).contains("first at sample 0");
    }

    @Test
    void theReportIsWrittenEvenIfWriteCannotBegin() throws IOException {
        generator.on(":MMEM:CAT?", client -> "\"a new layout\"");
        generator.state.put(":OUTP", "1");
        onGenerator("check", "--write --report " + report()).failed(1, "Cannot read the instrument's catalog");
        assertThat(Files.readString(report())).contains("a new layout");
        assertThat(generator.commands).isEmpty();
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

    @Test
    void theSimulatorStartsUsedAndSlow() throws Exception {
        try (Child simulator = Child.sigdock("sim", "N5182A", "--used", "--slow", "--free-ports")) {
            String target = simulator.awaitReady().get(0);
            assertThat(sigdock("set", target, "--power", "-20").succeeded().err())
                    .contains("AM", "pulse", "noise", "polarity", "baseband", "frequency offset", "level offset");
            assertThat(Double.parseDouble(ask(target, ":SIM:SLOW?"))).isEqualTo(1);
        }
    }
}
