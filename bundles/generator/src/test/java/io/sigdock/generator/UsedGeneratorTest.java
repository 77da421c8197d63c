package io.sigdock.generator;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.sigdock.fixture.FixtureTestBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Commands on a generator with settings left by its last user. */
class UsedGeneratorTest extends FixtureTestBase {
    private static final String SIM = "SIM::N5182A";

    private static List<String> names(JsonObject json, String key) {
        return json.getAsJsonArray(key).asList().stream()
                .map(each -> each.getAsJsonObject().get("name").getAsString())
                .toList();
    }

    @Test
    void offsetsAndLogarithmicSpacingAreNamedAndShown() {
        ask(SIM, ":FREQ:OFFS 10 MHZ;:FREQ:MULT 2;:POW:OFFS -3;:SWE:SPAC LOG");
        List<String> all = List.of("frequency-offset", "frequency-multiplier", "power-offset", "sweep-spacing");
        JsonObject shown = sigdock("get", SIM, "--json").json();
        assertThat(names(shown, "leftovers")).isEqualTo(all);
        assertThat(Stream.of("frequencyOffsetHz", "frequencyMultiplier", "powerOffsetDb")
                        .map(key -> shown.get(key).toString()))
                .containsExactly("10000000", "2", "-3");
        assertThat(sigdock("get", SIM).out()).contains("offset of 10 MHz", "multiplier of 2", "-3 dB", "logarithmic");

        String sweep = "--start 1GHz --stop 2GHz --points 3 --json";
        assertThat(names(sigdock("sweep", SIM, split(sweep)).json(), "leftovers"))
                .isEqualTo(all);
        assertThat(names(sigdock("sweep", SIM, split(sweep + " --clean")).json(), "cleaned"))
                .isEqualTo(all);
        assertThat(names(sigdock("get", SIM, "--json").json(), "leftovers")).isEmpty();
    }

    @Test
    void whatACommandSetsIsNoLeftoverButTheMasterSwitchThatMutesItIs() {
        ask(SIM, ":AM:STAT ON;:OUTP:MOD OFF");
        JsonObject result =
                sigdock("set", SIM, split("--am on --am-depth 30 --json")).json();
        assertThat(names(result, "leftovers")).containsExactly("modulation-off");
        assertThat(result.get("amDepthPercent").getAsInt()).isEqualTo(30);
        sigdock("set", SIM, split("--am on --clean")).succeeded();
        assertThat(ask(SIM, ":AM:STAT?;:OUTP:MOD?")).isEqualTo("1;1");
    }

    @Test
    void getShowsAllButTheLevelUnderAnAmplitudeReference() {
        ask(SIM, ":POW:REF:STAT ON");
        JsonObject shown = sigdock("get", SIM, "--json").json();
        assertThat(shown.get("powerDbm").isJsonNull()).isTrue();
        assertThat(names(shown, "leftovers")).containsExactly("power-reference");
    }

    @Test
    void aListOfLevelsIsLoadedOnceAMultiplierIsCleared() throws IOException {
        ask(SIM, ":FREQ 3 GHZ;:FREQ:MULT 4");
        Path levels = Files.writeString(folder.resolve("levels.csv"), "Level (dBm)\n-30\n-20\n");
        sigdock("sweep", SIM, "--list", levels, "--clean").succeeded();
        assertThat(ask(SIM, ":SIM:AIR?")).contains("frequency=3000000000 level=swept");
    }
}
