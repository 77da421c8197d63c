package io.sigdock.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.sigdock.api.ConnectionException;
import io.sigdock.api.lab.LabOptions;
import io.sigdock.fixture.Web;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits of the lab controller. {@code -Dlimits.all} adds the slow cases. */
class ControllerLimitsTest extends WebTestBase {
    private static final String MXG = "SIM::N5182A";

    @ParameterizedTest
    @ValueSource(ints = {1000, 1001, 10_000})
    void aControllerServesAThousandInstruments(int count) throws Exception {
        assumeTrue(count > 1000 || Boolean.getBoolean("limits.all"), "slow");
        Files.writeString(
                folder.resolve("site.json"),
                IntStream.range(0, count)
                        .mapToObj(n -> "\"g" + n + "\": {\"address\": \"" + generator.address() + "\"}")
                        .collect(Collectors.joining(",", "{\"instruments\": {", "}}")));
        if (count > 1000) {
            assertThatThrownBy(() -> new Web(dock, LabOptions.DEFAULT)).hasMessageContaining("1000 instruments");
            return;
        }
        try (Web web = new Web(dock, LabOptions.DEFAULT)) {
            web.awaitText("api/instruments/g999", "\"online\":true");
        }
    }

    @Tag("slow")
    @Test
    void aControllerServesAHundredPagesAndSixtyFourClients() throws Exception {
        int port = Web.freePort();
        Files.writeString(
                folder.resolve("site.json"),
                "{\"instruments\": {\"a\": {\"address\": \"" + MXG + "\", \"share\": " + port + "}}}");
        try (Web web = new Web(dock, LabOptions.DEFAULT)) {
            List<Stream<String>> pages = new ArrayList<>();
            for (int n = 0; n < 100; n++) {
                pages.add(web.events());
                assertThat(pages.get(n).iterator().next()).doesNotContain("error");
            }
            web.get("api/events").refused(429, "100");
            pages.forEach(Stream::close);

            for (int n = 0; n < 64; n++) {
                dock.connect("127.0.0.1:" + port);
            }
            assertThatThrownBy(() -> dock.connect("127.0.0.1:" + port)).isInstanceOf(ConnectionException.class);
        }
    }
}
