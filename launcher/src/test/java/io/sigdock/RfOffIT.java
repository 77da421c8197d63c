package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.ConnectOptions;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.lab.LabOptions;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.simulator.Simulator;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Recipe;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.api.waveform.Waveforms;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** RF off through the command line and the lab controller, over real links. */
class RfOffIT extends LabBench {
    private static final String CANCELLED = "RF was switched off meanwhile";
    private static final int PART = 20_000;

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
    void anAbortedFtpTransferIsDeleted() {
        Simulator.Server server = dock.service(Simulator.class).serve("N5182A");
        String target = server.addresses().get(0).toString();
        SignalGenerator generator = dock.open(
                target,
                SignalGenerator.class,
                ConnectOptions.DEFAULT.withVia(server.ftp().toString()));
        Waveform waveform =
                dock.service(Waveforms.class).make(new Recipe.Noise(Frequency.mhz(1), 131_072, 1), LoadOptions.DEFAULT);
        AtomicBoolean once = new AtomicBoolean();
        PlayOptions options = PlayOptions.DEFAULT
                .withName("a")
                .withSettings(Settings.NONE.withRf(true))
                .withProgress((step, done, total) -> {
                    if (done > 100_000 && !once.getAndSet(true)) {
                        CompletableFuture.runAsync(() -> sigdock("off", target).succeeded())
                                .join();
                    }
                });
        assertThatThrownBy(() -> generator.as(WaveformPlayer.class).play(waveform, options))
                .hasMessageContaining(CANCELLED);
        assertThat(ask(target, ":OUTP?;:MMEM:CAT? \"WFM1:\"")).startsWith("0;0,");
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

    @Test
    void offSwitchesTheWholeSiteAndNamesWhatItCouldNot() throws IOException {
        String second = served("E4438C", "vxi11");
        ask(second, ":OUTP ON;:UNIT:POW DB");
        generator.state.put(":OUTP", "1");
        sigdock("off").failed(2, "No instrument is known");
        site("'a': {'address': '" + generator.address() + "', 'powerLimit': 0}, 'b': {'address': '" + second
                + "'}, 'dead': {'address': '127.0.0.1:" + Web.freePort() + "', 'maxPwoer': 0}");
        Outcome off = sigdock("off").failed(3, "maxPwoer", "RF may still be on at dead.");
        assertThat(off.out().lines()).containsExactly("a             RF off", "b             RF off (simulated)");
        assertThat(generator.state).containsEntry(":OUTP", "0");
        assertThat(sigdock("off", "b", "--json").json())
                .hasToString("{\"instruments\":[{\"name\":\"b\",\"rf\":false,\"simulated\":true,\"error\":null}]}");
        assertThat(sigdock("set", "b", "--rf", "off", "--json").json().toString())
                .endsWith("\"powerDbm\":null,\"rf\":false}");
    }

    @Test
    void anOffAndAPresetSucceedInReferenceMode() {
        generator.state.putAll(Map.of(":UNIT:POW", "DB", ":OUTP", "1"));
        assertThat(onGenerator("set", "--rf off").lines()).contains("RF            off");
        assertThat(onGenerator("set", "--preset").succeeded().out())
                .contains("unknown")
                .doesNotContain("dBm");
    }

    @Test
    void anOnThatIsAnsweredTooLateIsSwitchedOff() {
        generator.on(":OUTP ON", client -> {
            generator.state.put(":OUTP", "1");
            client.in().transferTo(OutputStream.nullOutputStream());
            return null;
        });
        onGenerator("set", "--rf on --timeout 500ms").failed(3, "Timeout", "RF is off");
        assertThat(generator.state).containsEntry(":OUTP", "0");
    }

    @Test
    void aFailureAfterTheOnSaysThatRfIsOn() {
        generator.reject("*SAV", "-250,\"Mass storage error\"");
        onGenerator("set", "--rf on --save 1").failed(1, "-250", "RF is on");
    }

    @Test
    void aGeneratorThatTakesOneClientIsFreedForTheOff() throws Exception {
        generator.state.put(":OUTP", "1");
        Semaphore parser = new Semaphore(1);
        generator.on("*IDN?", client -> {
            parser.acquire();
            parser.release();
            return generator.state.get("*IDN");
        });
        generator.on(":MEM:DATA", client -> {
            parser.acquire();
            try {
                while (client.in().readNBytes(PART).length > 0) {
                    moved.addAndGet(PART);
                    Thread.sleep(20);
                }
            } finally {
                parser.release();
            }
            return null;
        });
        Future<Outcome> put = meanwhile(() -> sigdock("files", "put", generator.address(), large(), "BIN:a"));
        awaitTransfer();
        sigdock("off", generator.address().replace("127.0.0.1", "localhost")).succeeded();
        assertThat(generator.state).containsEntry(":OUTP", "0");
        put.get().failed(1, CANCELLED);
    }
}
