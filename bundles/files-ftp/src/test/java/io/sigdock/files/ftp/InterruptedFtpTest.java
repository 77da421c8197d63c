package io.sigdock.files.ftp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.files.FileStore;
import io.sigdock.api.files.Plan;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.simulator.Simulator;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Recipe;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.api.waveform.Waveforms;
import io.sigdock.fixture.FixtureTestBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** FTP transfers that fail or are cancelled half-way. */
class InterruptedFtpTest extends FixtureTestBase {
    private static final String CANCELLED = "RF was switched off meanwhile";

    @Test
    void anFtpTransferThatBreaksOffKeepsTheOldFile() throws IOException {
        Simulator.Server server = dock.service(Simulator.class).serve("N5182A");
        String target = server.addresses().get(0).toString();
        ask(target, ":MEM:DATA \"BIN:a\",#13old");
        Path local = Files.write(folder.resolve("a.dat"), new byte[1_000_000]);
        FileStore store = dock.open(
                target,
                FileStore.class,
                ConnectOptions.DEFAULT.withVia(server.ftp().toString()));
        Plan put = store.put(local, RemoteFile.parse("BIN:a"));
        assertThatThrownBy(() -> put.run(false, (step, done, total) -> {
                    if (done > total / 2) {
                        throw new BadInputException("The local disk has failed.");
                    }
                }))
                .hasMessageContaining("disk");
        assertThat(ask(target, ":MEM:DATA? \"BIN:a\";:MMEM:CAT? \"BIN:\""))
                .startsWith("#13old;")
                .doesNotContain("TMP");
        put.run();
        assertThat(ask(target, ":MMEM:CAT? \"BIN:\"")).matches("\\d+,\\d+,\"A,BIN,1000000\"");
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
}
