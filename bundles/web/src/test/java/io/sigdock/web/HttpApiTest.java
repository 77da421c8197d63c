package io.sigdock.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import io.sigdock.api.lab.LabOptions;
import io.sigdock.api.simulator.ServeOptions;
import io.sigdock.api.simulator.Simulator;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Web;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The HTTP API and its access checks. */
class HttpApiTest extends WebTestBase {
    @Test
    void aProgramControlsAGeneratorUnderTheSameRules() throws Exception {
        try (Web web = serve("SIM::N5182A");
                Stream<String> events = web.events()) {
            assertThat(web.send(
                                    "POST " + A + "/settings",
                                    "{'frequencyHz': 2.4e9, 'power': '-20 dBm', 'rf': true, 'am-depth': '30%'}",
                                    "From",
                                    "rig 3")
                            .json()
                            .get("rf")
                            .getAsBoolean())
                    .isTrue();
            assertThat(events.filter(line -> line.contains("\"rf\":true"))
                            .findFirst()
                            .orElseThrow())
                    .contains("\"frequencyHz\":2400000000", "\"simulated\":true");
            assertThat(web.get(A + "/settings")
                            .json()
                            .getAsJsonObject("settings")
                            .get("am-depth")
                            .getAsString())
                    .startsWith("30");
            web.send("POST " + A + "/settings?power=1", "").refused(400, "0 dBm");
            web.send("POST " + A + "/sweep", "{'start': '1GHz', 'stop': '2GHz', 'points': 3, 'power': 1}")
                    .refused(400, "0 dBm");
            web.send("POST " + A + "/settings", "{'pwoer': 1}").refused(400, "Did you mean 'power'?");
            web.send("POST " + A + "/scpi", "{'message': ':BOGUS'}").refused(422, "-113");

            web.send("POST " + A + "/scpi", "{'message': ':SIM:FAUL UNL,ON'}").json();
            assertThat(web.get(A + "/status").json().get("ok").getAsBoolean()).isFalse();
            web.awaitText("metrics", "sigdock_faults{instrument=\"a\"} 1");
            web.awaitText("api/timeline", "Output unleveled");
            assertThat(web.send("POST api/rf-off", "").json().toString()).contains("\"rf\":false");
        }
        assertThat(folder.resolve("log/changes-0.log"))
                .content()
                .contains("127.0.0.1 (rig 3)\ta\tset frequencyHz=2.4e9", "set power=1\tfailed: ", "RF off\tdone");
    }

    @Test
    void filesAreUploadedPlayedFetchedAndDeleted() throws Exception {
        try (Web web = serve("SIM::N5182A")) {
            Path signal = cf32(new Random(1).doubles(200).toArray());
            assertThat(web.send("POST " + A + "/play?filename=noise.cf32&rate=1MHz&verify&store", signal)
                            .json()
                            .get("verified")
                            .getAsBoolean())
                    .isTrue();
            web.send("POST " + A + "/play?filename=noise.cf32", signal)
                    .refused(400, "noise.cf32 does not state its sample rate");
            assertThat(web.get(A + "/files?directory=NVWFM").json().get("files"))
                    .hasToString("[{\"name\":\"NOISE\",\"bytes\":400}]");
            assertThat(web.send("POST " + A + "/play", "{'stored': 'NVWFM:noise'}")
                            .json()
                            .get("sampleRateHz")
                            .getAsInt())
                    .isEqualTo(1_000_000);
            web.send("PUT " + A + "/files/BIN:a%20b", signal).json();
            assertThat(web.get(A + "/files/BIN:a%20b").body()).isEqualTo(Files.readString(signal, ISO_8859_1));
            web.send("DELETE " + A + "/files/BIN:a%20b", "").json();
            web.get(A + "/files/BIN:a%20b").refused(400, "has no BIN:a b");
        }
    }

    @Test
    void aCallerReachesNoAddressAndNoPathOfItsOwn() throws Exception {
        try (Web web = serve("SIM::N5182A")) {
            web.get("api/instruments/127.0.0.1:" + generator.peer.port() + "/status")
                    .refused(404, "has no instrument");
            web.send("POST " + A + "/play", "{'upload': '" + Checkout.EXAMPLE + "'}")
                    .refused(400, "cannot name an upload");
            web.send("POST " + A + "/play", "{'upload': 'x/../../a.cf32'}").refused(400, "cannot name an upload");
            web.send("POST " + A + "/play?filename=..%2Fa.cf32", "x").refused(400, "cannot name an upload");
            web.send("POST " + A + "/play?filename=s.json", "{'steps': [{'file': '" + Checkout.EXAMPLE + "'}]}")
                    .refused(400, "Cannot tell the format of s.json");
            web.send(
                            "POST " + A + "/play?filename=a.sigmf-meta",
                            "{'global': {'core:datatype': 'cf32_le', 'core:dataset': '" + Checkout.EXAMPLE + "'}}")
                    .refused(400, "not a file in the same folder");
            web.send("POST api/simulated", "").refused(400, "only while");
            assertThat(generator.peer.connections()).isZero();
        }
    }

    @Test
    void anotherPageAndAnOversizeRequestAreRefused() throws Exception {
        try (Web web = serve("SIM::N5182A")) {
            for (String origin : List.of("http://other.example", "http://127.0.0.1:1", "null")) {
                web.send("POST " + A + "/settings?rf=on", "", "Origin", origin).refused(403, "Another web page");
            }
            web.get(A, "Sec-Fetch-Site", "cross-site").refused(403, "Another web page");
            assertThat(web.raw("POST /" + A + "/settings?rf=on HTTP/1.1\nHost: rebound.example"))
                    .contains("403");
            web.get(A + "/sweep").refused(405, "POST, DELETE");
            assertThat(web.raw("PUT /api/uploads/a/b HTTP/1.1\nHost: localhost\nContent-Length: 2000000001"))
                    .contains("413");
            web.send("POST " + A + "/scpi", " ".repeat((1 << 20) + 1)).refused(413, "1 MiB");
            web.send("POST " + A + "/scpi", "[".repeat(100_000)).refused(400, "JSON object");
            assertThat(web.send(
                                    "POST " + A + "/scpi",
                                    "{'message': ':OUTP?'}",
                                    "Origin",
                                    "http://" + web.server.url().getAuthority())
                            .json()
                            .get("reply")
                            .getAsString())
                    .isEqualTo("0");
        }
    }

    @Test
    void everyDescribedRouteNeedsTheToken() throws Exception {
        String[] bearer = {"Authorization", "Bearer 0123456789abcdef"};
        try (Web web = new Web(dock, LabOptions.DEFAULT.withToken("0123456789abcdef"))) {
            Map<String, JsonElement> paths = web.get("api/openapi.json", bearer)
                    .json()
                    .getAsJsonObject("paths")
                    .asMap();
            assertThat(paths).containsKeys("/api/instruments", "/metrics");
            for (Map.Entry<String, JsonElement> path : paths.entrySet()) {
                for (String method : path.getValue().getAsJsonObject().keySet()) {
                    web.send(
                                    method.toUpperCase(Locale.ROOT) + " "
                                            + path.getKey().replaceAll("[{}]", ""),
                                    "",
                                    "Authorization",
                                    "Bearer 0123456789abcdeX")
                            .refused(401, "token");
                }
            }
            assertThat(web.get("/").body()).contains("All RF off");
        }
    }

    @Tag("slow")
    @Test
    void anInstrumentComesBackAndABrokenEditKeepsTheLastGoodSite() throws Exception {
        int port = Web.freePort();
        try (Web web = serve("SIM::N5182A")) {
            site("'a': {'address': 'SIM::N5182A', 'maxPower': '-30 dBm'}, 'b': {'address': '127.0.0.1:" + port + "'}");
            web.awaitText("api/instruments/b", "Cannot connect");
            web.get("api/instruments/b/status").refused(503, "b is offline");
            site("'a': {'address': ");
            web.awaitText("api/instruments", "last good site.json");
            web.send("POST " + A + "/settings?power=-20", "").refused(400, "-30 dBm");
            try (Simulator.Server late = dock.service(Simulator.class)
                    .serve("E4438C", ServeOptions.DEFAULT.withSocket(new InetSocketAddress("127.0.0.1", port)))) {
                web.awaitText("api/instruments/b", "\"online\":true");
            }
            web.awaitText("api/instruments/b", "\"online\":false");
        }
    }

    @Test
    void allRfOffEndsADownloadAndStoppingWaitsForAnExchange() throws Exception {
        generator.state.putAll(Map.of(":OUTP:MOD", "1", "*SLOW", "1"));
        Semaphore begun = new Semaphore(0);
        generator.on(":MEM:DATA", client -> {
            begun.release();
            while (client.in().readNBytes(20_000).length > 0) {
                Thread.sleep(10);
            }
            return null;
        });
        generator.on("*SLOW?", client -> {
            begun.release();
            Thread.sleep(500);
            return "late";
        });
        ExecutorService others = Executors.newSingleThreadExecutor();
        try (Web web = serve(generator.address())) {
            Future<Web.Answer> play = others.submit(() -> web.send(
                    "POST " + A + "/play?filename=a.bin&rate=1e6&rf=on",
                    Files.write(folder.resolve("a.bin"), new byte[20_000_000])));
            begun.acquire();
            web.send("POST api/rf-off", "").json();
            play.get().refused(400, "RF was switched off meanwhile");
            assertThat(generator.commands).doesNotContain(":OUTP ON");

            Future<Web.Answer> slow = others.submit(() -> web.send("POST " + A + "/scpi", "{'message': '*SLOW?'}"));
            begun.acquire();
            generator.commands.clear();
            web.close();
            assertThat(slow.get().json().get("reply").getAsString()).isEqualTo("late");
            assertThat(generator.commands).isEmpty();
        } finally {
            others.shutdown();
        }
    }
}
