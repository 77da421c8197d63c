package io.sigdock.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.lab.LabOptions;
import io.sigdock.fixture.Await;
import io.sigdock.fixture.FaultyProxy;
import io.sigdock.fixture.Web;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** RF off through the lab controller, over real links. */
class AllRfOffTest extends WebTestBase {
    private static final String CANCELLED = "RF was switched off meanwhile";
    private final AtomicLong moved = new AtomicLong();

    /** Passes the first parts of a transfer at once, and the rest so slowly that only an abort ends it in time. */
    private FaultyProxy slow(String target) throws IOException {
        return new FaultyProxy(target, (toInstrument, bytes) -> {
            moved.addAndGet(bytes);
            return bytes > 4000 ? FaultyProxy.Fate.DELAY : FaultyProxy.Fate.PASS;
        });
    }

    private void awaitTransfer() throws Exception {
        moved.set(0);
        Await.until("the transfer is under way", () -> moved.get() > 100_000);
    }

    private Path large() throws IOException {
        return Files.write(folder.resolve("large.bin"), new byte[10_000_000]);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"socket", "vxi11", "hislip"})
    void allRfOffAbortsAFetchAndASendAndLeavesNoHalfFile(String scheme) throws Exception {
        String direct = served("N5182A", scheme);
        sigdock("files", "put", direct, large(), "BIN:old").succeeded();
        try (FaultyProxy proxy = slow(direct);
                Web web = serve(proxy.address())) {
            for (String transfer : List.of("GET " + A + "/files/BIN:old", "PUT " + A + "/files/BIN:new")) {
                ask(direct, ":OUTP ON");
                Future<Web.Answer> running =
                        meanwhile(() -> web.send(transfer, transfer.startsWith("PUT") ? large() : ""));
                awaitTransfer();
                web.send("POST api/rf-off", "").json();
                assertThat(ask(direct, ":OUTP?")).isEqualTo("0");
                running.get().refused(400, CANCELLED);
                assertThat(moved.get()).isLessThan(9_000_000);
            }
            assertThat(web.get(A + "/files?directory=BIN").json().get("files"))
                    .hasToString("[{\"name\":\"OLD\",\"bytes\":10000000}]");
        }
    }

    @Test
    void anEditOfTheSiteDoesNotHideAPlayFromAllRfOff() throws Exception {
        String direct = served("N5182A", "socket");
        try (FaultyProxy proxy = slow(direct);
                Web web = serve(proxy.address())) {
            Future<Web.Answer> play =
                    meanwhile(() -> web.send("POST " + A + "/play?filename=a.bin&rate=1e6&power=-10&rf=on", large()));
            awaitTransfer();
            site("'a': {'address': '" + proxy.address() + "', 'maxPower': '-30 dBm'}");
            web.awaitText(A, "\"maxPowerDbm\":-30");
            web.send("POST api/rf-off", "").json();
            play.get().refused(400, CANCELLED);
            assertThat(ask(direct, ":OUTP?;:MMEM:CAT? \"WFM1:\"")).startsWith("0;0,");
        }
    }

    @Tag("slow")
    @Test
    void allRfOffWorksWithoutTheSiteFileOnAnUnknownModel() throws Exception {
        generator.state.putAll(Map.of("*IDN", "Acme,SG9,7,1", ":OUTP", "1"));
        try (Web web = serve(generator.address())) {
            Files.delete(folder.resolve("site.json"));
            web.awaitText("api/instruments", "is missing");
            assertThat(web.send("POST api/rf-off", "").json().toString()).contains("\"name\":\"a\",\"rf\":false");
            assertThat(generator.state).containsEntry(":OUTP", "0");
        }
    }

    @Test
    void aControllerThatStartedWithoutItsSiteFileStillSwitchesOff() throws Exception {
        generator.state.put(":OUTP", "1");
        site("'a': {'address': '" + generator.address() + "'}");
        Files.move(folder.resolve("site.json"), folder.resolve("site.json.txt"));
        try (Web web = new Web(dock, LabOptions.DEFAULT)) {
            assertThat(web.get("api/instruments").body()).contains("site.json.txt");
            web.send("POST api/rf-off", "").json();
        }
        assertThat(generator.state).containsEntry(":OUTP", "0");
    }
}
