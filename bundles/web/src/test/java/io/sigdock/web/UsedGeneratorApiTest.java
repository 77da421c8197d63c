package io.sigdock.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.sigdock.fixture.Web;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The HTTP API on a generator with settings left by its last user. */
class UsedGeneratorApiTest extends WebTestBase {
    private static final String USED =
            ":PULM:STAT ON;:AM:STAT ON;:RAD:ARB:NOIS ON;:DM:POL INV;:RAD:ARB:BAS:FREQ:OFFS 1 MHZ;:OUTP:MOD OFF";

    private static List<String> names(JsonObject json, String key) {
        return json.getAsJsonArray(key).asList().stream()
                .map(each -> each.getAsJsonObject().get("name").getAsString())
                .toList();
    }

    /** On for 1% of its length. */
    private Path burst() throws IOException {
        return cf32(
                IntStream.range(0, 20_000).mapToDouble(n -> n < 200 ? 0.5 : 0).toArray());
    }

    @Test
    void theHttpApiNamesAndCleansLeftovers() throws Exception {
        String served = served("N5182A", "socket");
        ask(served, USED + ";:SIM:FAULT UNLEVELED,ON");
        try (Web web = serve(served)) {
            assertThat(names(web.get(A).json(), "leftovers")).contains("pulse", "modulation-off");
            String play = "POST " + A + "/play?filename=burst.cf32&rate=1MHz&power=-20&rf=on";
            JsonObject plain = web.send(play, burst()).json();
            assertThat(names(plain, "leftovers")).contains("pulse", "am");
            assertThat(names(plain, "warnings")).containsExactly("bursty", "unleveled");
            JsonObject clean = web.send(play + "&clean&alc=hold", burst()).json();
            assertThat(names(clean, "cleaned")).contains("pulse", "am");
            assertThat(names(clean, "warnings")).containsExactly("unleveled");
            web.awaitText(A, "\"waveform\":\"BURST\"");

            String sweep = "{'start': '1GHz', 'stop': '2GHz', 'points': 3, 'clean': true}";
            assertThat(names(web.send("POST " + A + "/sweep", sweep).json(), "cleaned"))
                    .containsExactly("waveform");
            web.awaitText(A, "\"mode\":\"sweep\"");
            assertThat(names(
                            web.send("POST " + A + "/settings", "{'clean': true}")
                                    .json(),
                            "cleaned"))
                    .containsExactly("frequency-sweep");
        }
    }
}
