package io.sigdock.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.sigdock.api.CheckResult;
import io.sigdock.api.simulator.ServeOptions;
import io.sigdock.api.simulator.Simulator;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The parts of {@code sigdock check} that read or write files on the generator. */
class CheckWithFilesTest extends FixtureTestBase {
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

    /** The facts, without the time and the identity, whose serial number differs. */
    private static List<JsonElement> facts(JsonObject report) {
        return report.getAsJsonArray("facts").asList().stream()
                .filter(fact -> !fact.toString().matches(".*(TIME:SEC|IDN).*"))
                .toList();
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

    @Tag("slow")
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
}
