package io.sigdock.files;

import static io.sigdock.api.quantity.Power.dbm;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Site;
import io.sigdock.api.files.FileStore;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Connection;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import io.sigdock.fixture.TestDock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The files that each release wrote or read, kept in {@code fixture/src/releases}, still open. */
@ParameterizedClass
@MethodSource("releases")
class ReleasedFilesTest extends FixtureTestBase {
    private static final String MXG = "SIM::N5182A";

    @Parameter
    Path release;

    static List<Path> releases() throws IOException {
        return Files.readAllLines(Checkout.ROOT.resolve(".ci/releases")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(commit -> Checkout.ROOT.resolve("fixture/src/releases/" + commit.strip()))
                .toList();
    }

    @Test
    void theSiteFileKeepsEveryKey() {
        try (TestDock released = TestDock.builder().config(release).start();
                Connection bench1 = released.connect("bench1")) {
            List<Site.Entry> entries = released.site().instruments();
            assertThat(entries).map(Site.Entry::name).containsExactly("bench1", "lan", "old-esg");
            assertThat(entries.get(1).share()).hasValue(5026);
            assertThat(entries.get(1).allowed()).containsExactly("192.0.2.0/24");
            assertThat(entries.get(2).maxPower()).contains(dbm(0));
            assertThat(bench1.timeout()).hasSeconds(7);
            assertThat(bench1.modelOverride()).contains("N5182A");
            Outcome.of(released, "set", "bench1", "--power", "1").failed(2, "maxPower of 0 dBm");
            Outcome.of(released, "set", split("bench1 --power 0 --rf on")).succeeded();
        }
    }

    @Test
    void theBackupIsRestoredByteForByteAndItsStateRecalls() throws IOException {
        sigdock("restore", MXG, release.resolve("backup.zip")).succeeded();
        FileStore store = dock.open(MXG, FileStore.class);
        try (ZipFile zip = new ZipFile(release.resolve("backup.zip").toFile())) {
            List<String> names = zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.contains("/"))
                    .toList();
            assertThat(names).hasSize(10);
            for (String name : names) {
                assertThat(read(store, name.replace('/', ':')))
                        .as(name)
                        .isEqualTo(zip.getInputStream(zip.getEntry(name)).readAllBytes());
            }
        }
        assertThat(sigdock("set", MXG, "--recall", "3").lines())
                .contains("Frequency     1.5 GHz", "Level         -30 dBm");
    }

    @Test
    void theSequenceAndTheConvertedWaveformPlayWithTheirMarkers() {
        sigdock("play", MXG, release.resolve("sequence.json")).succeeded();
        assertThat(ask(MXG, ":RAD:ARB:SEQ? \"SEQ:released\";:RAD:ARB:SEQ? \"SEQ:inner\""))
                .isEqualTo("\"WFM1:CHIRP\",3,M1,\"SEQ:INNER\",2,M1M2M3M4;\"WFM1:CHIRP\",1,M1M2M3M4");
        FileStore store = dock.open(MXG, FileStore.class);
        assertThat(release.resolve("chirp.bin")).hasBinaryContent(read(store, "WFM1:chirp"));
        assertThat(release.resolve("chirp.markers")).hasBinaryContent(read(store, "MKR1:chirp"));
    }

    /** Only users' programs read traces, so a trace of today must have the layout of the released one. */
    @Test
    void aTraceKeepsItsLayout() throws IOException {
        Path today = folder.resolve("today.txt");
        sigdock("play", MXG, release.resolve("chirp.bin"), split("--rate 10MHz --trace"), today)
                .succeeded();
        for (Path trace : List.of(release.resolve("trace.txt"), today)) {
            List<String> lines = Files.readAllLines(trace);
            assertThat(lines).allMatch(line -> line.matches("[ \\d]{4}\\.\\d{6} [<>#] .+"));
            assertThat(lines.get(0)).contains("# sigdock trace, version 1, begun ");
            assertThat(lines).anyMatch(line -> line.endsWith("> :MEM:DATA \"WFM1:chirp\",#3800<800 bytes>"));
        }
    }

    private static byte[] read(FileStore store, String file) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        store.read(RemoteFile.parse(file), bytes);
        return bytes.toByteArray();
    }
}
