package io.sigdock.generator;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Replies and rejections as real generators give them. */
class ReplyQuirksTest extends FixtureTestBase {
    private static final String PULSE_OPTIONS = "506,654,UNT,UNU";

    @Test
    void theCarrierIsComparedAtTheRepliesOwnPrecision() {
        generator.on(":FREQ?", client -> "+2.40000000E+009");
        generator.on(":FREQ? MAX", client -> "6E9");
        onGenerator("set", "--freq 2400000004.5").succeeded();
        onGenerator("set", "--freq 2400000014.5").failed(1, "reads back as 2.4 GHz");
    }

    @Test
    void numbersMayBeQuotedOrHaveUnitsAndKeywordsMayBeLong() {
        generator.state.putAll(Map.of(
                ":FREQ",
                "1.5 GHZ",
                ":POW",
                "\"-50.00\"",
                ":OUTP",
                "OFF",
                ":FREQ:MODE",
                "fixed",
                ":DM:POL",
                "INVERTED"));
        generator.state.put(":POW MAX", "what?");
        Outcome set = onGenerator("set", "--rf on --json");
        assertThat(set.json().get("frequencyHz").getAsLong()).isEqualTo(1_500_000_000L);
        assertThat(set.json().get("powerDbm").getAsInt()).isEqualTo(-50);
        assertThat(set.err()).contains("polarity is inverted").doesNotContain("sweep");
    }

    @Test
    void getAllShowsTheRestAndANewReplyAsText() {
        generator.state.putAll(Map.of(
                "*OPT",
                PULSE_OPTIONS,
                ":ROSC:SOUR",
                "BBG",
                ":PULM:SOUR:INT",
                "ADO",
                ":SYST:COMM:LAN:CONF",
                "GATEWAY",
                ":AM:DEPT",
                "30",
                ":AM:SOUR",
                "EXTERNAL"));
        Outcome all = onGenerator("get", "--all --json");
        assertThat(Stream.of("reference", "pulseMode", "lanMode", "amDepthPercent", "amSource")
                        .map(key -> all.json().get(key).getAsString()))
                .containsExactly("BBG", "ADO", "GATEWAY", "30", "external");
        assertThat(all.err()).contains("rejects the query for", "fm-deviation").doesNotContain("earlier error");
        assertThat(generator.errors).isEmpty();
        assertThat(onGenerator("get", "reference").succeeded().out()).containsPattern("reference +BBG");
        onGenerator("get", "fm-deviation").failed(1, "fm-deviation");
    }

    @Tag("slow")
    @Test
    void aLastingFaultDoesNotMakeASlowAnswerPassForAMissingOffset() throws IOException {
        limitTo("0 dBm");
        generator.state.put(":POW:OFFS", "-20");
        generator.on(
                ":SYST:ERR?",
                client -> Objects.requireNonNullElse(generator.errors.poll(), "+508,\"Synthesizer unlocked\""));
        generator.before(":POW:OFFS?", () -> Thread.sleep(700));
        // It drops the whole reply at a query that it does not know.
        generator.on(":DM:POL?", client -> {
            generator.errors.add("-113,\"Undefined header\"");
            client.in().readAllBytes();
            return null;
        });
        onGenerator("set", "--power -5 --rf on --timeout 1500ms").failed(2, "15 dBm at the connector");
    }
}
