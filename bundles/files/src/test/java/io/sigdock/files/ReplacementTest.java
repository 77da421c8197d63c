package io.sigdock.files;

import static io.sigdock.files.TestWaveforms.WAVEFORMS;
import static io.sigdock.fixture.safety.SafetyBench.on;
import static io.sigdock.fixture.safety.WatchedLink.Moment.BEFORE_SEND;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.CancelledException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.Progress;
import io.sigdock.api.data.Bits;
import io.sigdock.api.data.Fir;
import io.sigdock.api.data.UserData;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.FileStore;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Marker;
import io.sigdock.api.waveform.Recipe;
import io.sigdock.api.waveform.Sequence;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.fixture.safety.SafetyBench;
import io.sigdock.fixture.safety.SafetyTestBase;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An old file on the generator survives every failure until the new one is complete. */
class ReplacementTest extends SafetyTestBase {
    private static final String OLD = "#3240" + "o".repeat(240);
    private static final Waveform MARKED =
            WAVEFORMS.make(new Recipe.Tone(Frequency.mhz(1)), LoadOptions.DEFAULT.withMarker(Marker.parse("1=0")));

    private String read(String file) {
        return bench.frontPanel(":MEM:DATA? \"" + file + "\"");
    }

    private String catalog(String file) {
        return bench.frontPanel(":MMEM:CAT? \"" + file.replaceFirst(":.*", ":") + "\"");
    }

    private Path waveform(String name, int samples) throws IOException {
        Files.write(folder.resolve(name + ".markers"), "\1".repeat(samples).getBytes(ISO_8859_1));
        return Files.writeString(folder.resolve(name + ".bin"), "news".repeat(samples));
    }

    private Runnable writing(String way, SignalGenerator generator) throws IOException {
        Path local = waveform("a", 100);
        FileStore store = generator.as(FileStore.class);
        WaveformPlayer player = generator.as(WaveformPlayer.class);
        PlayOptions options = PlayOptions.DEFAULT.withName("a").withSettings(on(-20).withForce(true));
        Sequence.Step step = new Sequence.Step(new Sequence.Segment(MARKED, Optional.of("a")), 1, Set.of());
        return switch (way) {
            case "play" -> () -> player.play(MARKED, options.withVerify(true));
            case "store" -> () -> player.play(MARKED, options.withStore(true));
            case "sequence" -> () -> player.play(new Sequence("s", List.of(step)), options.withName("s"));
            case "encrypted" -> () -> player.playEncrypted(local, options);
            case "stored" -> {
                store.put(local, RemoteFile.parse("NVWFM:a")).run();
                yield () -> player.playStored(RemoteFile.parse("NVWFM:a"), PlayOptions.DEFAULT);
            }
            case "put" -> () -> store.put(local, RemoteFile.parse("NVWFM:a")).run();
            case "binary" -> () -> generator.as(UserData.class).putBinary("a", Bits.parse("0x1234"));
            case "fir" -> () -> generator.as(UserData.class).putFir("a", new Fir(List.of(1.0, 0.5), List.of(), 1));
            default -> {
                store.put(local, RemoteFile.parse("NVWFM:a")).run();
                store.backup(folder.resolve("a.zip"), Progress.NONE);
                yield () -> store.restore(folder.resolve("a.zip")).run(true, Progress.NONE);
            }
        };
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "play, WFM1:a",
        "store, NVWFM:a",
        "sequence, WFM1:a",
        "encrypted, SWFM1:a",
        "stored, WFM1:a",
        "put, NVWFM:a",
        "restore, NVWFM:a",
        "binary, BIN:a",
        "fir, FIR:a"
    })
    void aLinkLostAtAnyStepLeavesTheOldFileOrTheNewOneAndNoOther(String way, String name) throws IOException {
        String file = name.replace("SWFM1", "WFM1");
        String markers = file.replace("WFM", "MKR");
        Supplier<List<String>> contents = () -> List.of(read(name), read(markers));
        Runnable write = writing(way, bench.open());
        write.run();
        List<String> fresh = contents.get();
        Set<List<String>> seen = new HashSet<>();
        AtomicInteger steps = new AtomicInteger(-1);
        for (int lostAt = 0; steps.get() < 0 && lostAt < 200; lostAt++) {
            bench.frontPanel(":OUTP OFF;:RAD:ARB OFF;:MEM:DEL \"" + file + "\";:MEM:DATA \"" + file + "\"," + OLD);
            List<String> old = contents.get();
            steps.set(lostAt);
            bench.hook(step -> {
                if (steps.getAndDecrement() == 0) {
                    throw new IOException("the cable was pulled");
                }
            });
            Throwable failure = catchThrowable(write::run);
            bench.hook(step -> {});
            assertThat(contents.get()).as("lost at step %d", lostAt).isIn(failure == null ? fresh : old, fresh);
            assertThat(catalog(file)).doesNotContain("SIGDOCK_TMP");
            seen.add(contents.get());
        }
        assertThat(steps.get()).as("the last run met no fault").isNotNegative();
        assertThat(seen).hasSize(2);
    }

    @Test
    void aFailedVerificationKeepsTheOldWaveform() throws IOException {
        bench.frontPanel(":MEM:DATA \"WFM1:a\"," + OLD);
        bench.once(
                BEFORE_SEND,
                ":MEM:DATA? \"WFM1:",
                step -> bench.frontPanel(
                        step.text().lines().findFirst().orElseThrow().replace("?", "") + "," + OLD));
        assertThatThrownBy(writing("play", bench.open())::run).hasMessageContaining("Verification failed: WFM1:a");
        assertThat(read("WFM1:a")).isEqualTo(OLD);
        assertThat(catalog("WFM1:")).doesNotContain("SIGDOCK_TMP");
        assertThat(bench.notes).contains("WFM1:a is unchanged");
        assertThat(bench.wasEverOn()).isFalse();
    }

    @Test
    void anOffDuringTheDownloadKeepsTheOldWaveformAndItsCrestFactor() throws IOException {
        SignalGenerator generator = bench.open();
        bench.frontPanel(":MEM:DATA \"WFM1:a\"," + OLD);
        generator.connection().gate().recordCrestFactor("a", Optional.of(Decibels.of(9)));
        SafetyBench.Stalled play = bench.stall(BEFORE_SEND, "MKR1:", writing("play", generator));
        bench.open(bench.second, SafetyBench.GPIB).setOutput(false);
        assertThat(play.caller().failure())
                .isInstanceOf(CancelledException.class)
                .hasMessageContaining("WFM1:a is unchanged");
        assertThat(read("WFM1:a")).isEqualTo(OLD);
        assertThat(catalog("WFM1:")).doesNotContain("SIGDOCK_TMP");
        assertThat(generator.connection().gate().crestFactor("a")).contains(Decibels.of(9));
    }

    @ParameterizedTest
    @CsvSource({"play, WFM1", "store, NVWFM", "sequence, SEQ", "put, NVWFM", "binary, BIN"})
    void theNextRunDeletesAStaleTemporaryFile(String way, String directory) throws IOException {
        bench.frontPanel(":MEM:DATA \"" + directory + ":SIGDOCK_TMP_0123ABCD\"," + OLD);
        assertThat(catalog(directory + ":")).contains("SIGDOCK_TMP");
        writing(way, bench.open()).run();
        assertThat(catalog(directory + ":")).doesNotContain("SIGDOCK_TMP");
    }

    /** A sample takes five bytes. */
    private void fillAllBut(int samples) throws IOException {
        FileStore store = bench.open().as(FileStore.class);
        IntSupplier spare = () -> (int) store.list(Directory.WFM1).freeBytes() / 5 - samples;
        store.put(waveform("filler", 1_000_000), RemoteFile.parse("WFM1:filler"))
                .run();
        for (int n = 0; spare.getAsInt() > 1_100_000; n++) {
            store.copy(RemoteFile.parse("WFM1:filler"), RemoteFile.parse("WFM1:filler" + n))
                    .run();
        }
        store.put(waveform("rest", spare.getAsInt() / 2 * 2), RemoteFile.parse("WFM1:rest"))
                .run();
        bench.sent.clear();
    }

    @ParameterizedTest
    @CsvSource({"60, 3000, :MEM:COPY, false", "60, 6000, :MEM:MOVE, false", "6000, 6000, :MEM:DEL, true"})
    void theRoomDecidesBetweenCopyingRenamingAndAWarning(int oldSamples, int samples, String command, boolean warns)
            throws IOException {
        fillAllBut(10_000);
        FileStore store = bench.open().as(FileStore.class);
        store.put(waveform("old", oldSamples), RemoteFile.parse("WFM1:a")).run();
        store.put(waveform("a", samples), RemoteFile.parse("WFM1:a")).run();
        assertThat(bench.sent).anyMatch(message -> message.contains(command));
        assertThat(bench.notes).hasSize(warns ? 1 : 0).allMatch(note -> note.contains("no room for both"));
        ByteArrayOutputStream stored = new ByteArrayOutputStream();
        store.read(RemoteFile.parse("WFM1:a"), stored);
        store.read(RemoteFile.parse("MKR1:a"), stored);
        assertThat(stored.toString(ISO_8859_1)).isEqualTo("news".repeat(samples) + "\1".repeat(samples));
        assertThat(catalog("WFM1:")).doesNotContain("SIGDOCK_TMP");
    }

    @Test
    void aSequenceKeepsAllItsOldWaveformsUntilTheLastNewOneIsWhole() {
        bench.frontPanel(":MEM:DATA \"WFM1:a\"," + OLD + ";:MEM:DATA \"WFM1:b\"," + OLD);
        AtomicInteger downloads = new AtomicInteger();
        bench.hook(step -> {
            if (step.moment() == BEFORE_SEND
                    && step.text().contains(":MEM:DATA \"WFM1")
                    && downloads.incrementAndGet() == 2) {
                throw new IOException("the cable was pulled");
            }
        });
        Sequence sequence = new Sequence(
                "s",
                Stream.of("a", "b")
                        .map(name -> new Sequence.Step(new Sequence.Segment(MARKED, Optional.of(name)), 1, Set.of()))
                        .toList());
        assertThatThrownBy(() -> bench.open().as(WaveformPlayer.class).play(sequence, PlayOptions.DEFAULT))
                .isInstanceOf(ConnectionException.class);
        assertThat(List.of(read("WFM1:a"), read("WFM1:b"))).containsOnly(OLD);
        assertThat(catalog("WFM1:")).doesNotContain("SIGDOCK_TMP");
    }
}
