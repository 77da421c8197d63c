package io.sigdock.waveform;

import static io.sigdock.api.quantity.Frequency.mhz;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.tools.bzip2.CBZip2OutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class ArchivesTest extends SignalFiles {
    private static final byte[] META =
            "{\"global\": {\"core:datatype\": \"ci16_le\", \"core:sample_rate\": 1e6}}".getBytes(UTF_8);

    private final Random random = new Random(15);

    static byte[] zip(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : new TreeMap<>(entries).entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private static Bytes tarHeader(String name, long size) {
        return Bytes.little()
                .text(name)
                .padTo(124)
                .text("%011o".formatted(size))
                .padTo(156)
                .text("0")
                .padTo(512);
    }

    private static byte[] tar(Map<String, byte[]> entries) {
        Bytes tar = Bytes.little();
        new TreeMap<>(entries)
                .forEach((name, content) ->
                        tar.add(tarHeader(name, content.length)).raw(content).raw(new byte[-content.length & 511]));
        return tar.raw(new byte[1024]).array();
    }

    private static byte[] packed(String packing, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(packing.equals("bz2") ? "BZ".getBytes(UTF_8) : new byte[0]);
        try (OutputStream out =
                switch (packing) {
                    case "gz" -> new GZIPOutputStream(bytes);
                    case "xz" -> new XZOutputStream(bytes, new LZMA2Options(0));
                    default -> new CBZip2OutputStream(bytes, 1);
                }) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    private static byte[] archive(String packing, Map<String, byte[]> entries) throws IOException {
        return packing.equals("zip") ? zip(entries) : packed(packing, tar(entries));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "xz", "bz2", "zip"})
    void aCompressedRecordingReadsWholeOrIsRefused(String packing) throws IOException {
        for (int trial = 0; trial < 25; trial++) {
            double[] values = randomValues(random, 2 * (1 + random.nextInt(trial == 0 ? 60_000 : 600)));
            byte[] whole = archive(
                    packing,
                    Map.of(
                            "r/r.sigmf-meta",
                            META,
                            "r/r.sigmf-data",
                            Bytes.little().numbers("i16", values).array()));
            Path file = write("r.sigmf." + packing, whole);
            assertThat(values(waveforms.load(file))).isEqualTo(values);
            assertThat(waveforms.load(file).sampleRate()).contains(mhz(1));

            assertRefused(
                    write("r.sigmf." + packing, Arrays.copyOf(whole, whole.length - 1 - random.nextInt(20))), "again");
            whole[random.nextInt(whole.length)] ^= (byte) (1 << random.nextInt(8));
            write("r.sigmf." + packing, whole);
            // A changed time stamp harms nothing.
            Throwable failure = catchThrowable(
                    () -> assertThat(values(waveforms.load(file))).isEqualTo(values));
            assertThat(failure == null || failure instanceof BadInputException)
                    .as("%s", failure)
                    .isTrue();
        }
    }

    @Test
    void theDataOfAPairMayBeCompressed() throws IOException {
        Path meta = write("r.sigmf-meta", META);
        Path data = write(
                "r.sigmf-data.xz",
                packed("xz", Bytes.little().numbers("i16", 1, 2, 3, 4).array()));
        assertThat(values(waveforms.load(meta))).containsExactly(1, 2, 3, 4);
        assertThat(values(waveforms.load(data))).containsExactly(1, 2, 3, 4);
        assertThat(waveforms.load(meta).sources()).containsExactlyInAnyOrder(meta, data);
    }

    @Test
    void urhPacksFloatsWithBzip2() throws IOException {
        byte[] floats = Bytes.little().numbers("f32", 0.5, 0.25).array();
        assertThat(values(waveforms.load(write("a.coco", archive("bz2", Map.of("tmp/x", floats))))))
                .containsExactly(0.5, 0.25);
    }

    @Test
    void furtherRecordingsNeedAChoiceOrAreSaid() throws IOException {
        byte[] data = {1, 0, 2, 0};
        assertRefused(
                write(
                        "r.sigmf.gz",
                        archive(
                                "gz",
                                Map.of(
                                        "a.sigmf-meta",
                                        META,
                                        "a.sigmf-data",
                                        data,
                                        "b.sigmf-meta",
                                        META,
                                        "b.sigmf-data",
                                        data))),
                "--signal: a, b");
        Path file = write("r.sigmf", tar(Map.of("a.sigmf-meta", META, "a.sigmf-data", data, "b.sigmf-data", data)));
        assertThat(warnings(waveforms.load(file))).singleElement().asString().endsWith("missing: b");
    }

    /** Each has only a header, so the refusal cannot have come from unpacking. */
    @Test
    void aSizeBeyondTheLimitIsRefusedBeforeItIsUnpacked() throws IOException {
        assertRefused(
                write(
                        "a.sigmf.gz",
                        packed("gz", tarHeader("a.sigmf-data", 5L << 30).array())),
                "limit of 4 GiB");
        assertRefused(
                write(
                        "a.sigmf.xz",
                        packed("xz", tarHeader("a.sigmf-meta", 1L << 30).array())),
                "limit of 32 MiB");
        ByteBuffer zip = ByteBuffer.wrap(zip(Map.of("a.npy", new byte[600], "b.npy", new byte[600])))
                .order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, zip.limit() - 4)
                .filter(at -> zip.getInt(at) == 0x02014B50)
                .forEach(at -> zip.putInt(at + 24, 0xC000_0000));
        assertRefused(write("a.npz", zip.array()), "limit of 4 GiB");
    }

    @Test
    void theLimitOnCapturesIsForTheWholeArchive() throws IOException {
        byte[] meta = ("{\"global\": {\"core:datatype\": \"ci8\"}, \"captures\": [" + "{},".repeat(500_000) + "{}]}")
                .getBytes(UTF_8);
        assertRefused(
                write("a.sigmf.zip", zip(Map.of("a.sigmf-meta", meta, "b.sigmf-meta", meta))),
                "1,000,000 captures in all");
    }

    @Test
    void tooManyEntriesAreRefusedAndNotCutOff() throws IOException {
        Map<String, byte[]> entries =
                IntStream.range(0, 10_001).boxed().collect(Collectors.toMap(n -> "f" + n, n -> new byte[0]));
        assertRefused(write("a.sigmf", tar(entries)), "10,000 entries");
    }

    @Test
    void eachChannelOfAnIqTarHasItsCarrierAndUncountedDataIsSaid() throws IOException {
        String xml =
                "<R><Samples>2</Samples><Clock>1e6</Clock><DataType>int16</DataType><NumberOfChannels>2</NumberOfChannels>"
                        + "<DataFilename>d</DataFilename><CenterFrequency>1e8</CenterFrequency><CenterFrequency>2e8</CenterFrequency></R>";
        Path file = write(
                "a.iq.tar",
                tar(Map.of(
                        "a.xml",
                        xml.getBytes(UTF_8),
                        "d",
                        Bytes.little()
                                .numbers("i16", 1, 2, 3, 4, 5, 6, 7, 8, 9, 9)
                                .array())));
        assertThat(values(load(file, "2"))).containsExactly(3, 4, 7, 8);
        assertThat(load(file, "2").centreFrequency()).contains(mhz(200));
        assertThat(warnings(load(file, "2"))).singleElement().asString().contains("4 B");
    }
}
