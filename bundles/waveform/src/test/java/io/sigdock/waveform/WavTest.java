package io.sigdock.waveform;

import static io.sigdock.api.quantity.Frequency.khz;
import static io.sigdock.api.quantity.Frequency.mhz;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.waveform.recording.WavFormat;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WavTest extends SignalFiles {
    private final Random random = new Random(15);

    private static Bytes chunk(Bytes file, String id, byte[] content) {
        return file.text(id).ints(content.length).raw(content).raw(new byte[content.length % 2]);
    }

    private static Bytes format(Bytes file, String type, int rate) {
        int bits = Integer.parseInt(type.substring(1));
        Bytes content = new Bytes(file.order)
                .numbers("u16", type.startsWith("f") ? 3 : 1, 2)
                .ints(rate, rate * bits / 4)
                .numbers("u16", bits / 4, bits);
        return chunk(file, "fmt ", content.array());
    }

    private static Bytes start() {
        return format(Bytes.little().text("RIFF").ints(0).text("WAVE"), "i16", 12_000);
    }

    private static byte[] counts(double... values) {
        return Bytes.little().numbers("i16", values).array();
    }

    @Test
    void theFourDataChunksOfAKiwiSdrAreJoined() throws IOException {
        double[] values = randomValues(random, 4096);
        Bytes file = start();
        for (int n = 0; n < 4; n++) {
            chunk(
                    chunk(file, "kiwi", new byte[10]),
                    "data",
                    counts(Arrays.copyOfRange(values, 1024 * n, 1024 * n + 1024)));
        }
        Waveform waveform = waveforms.load(write("a.wav", file.array()));
        assertThat(values(waveform)).isEqualTo(values);
        assertThat(waveform.sampleRate()).contains(khz(12));
        assertThat(warnings(waveform)).isEmpty();

        Waveform cut = waveforms.load(write("a.wav", Arrays.copyOf(file.array(), file.size() - 402)));
        assertThat(values(cut)).isEqualTo(Arrays.copyOf(values, 4096 - 202));
        assertThat(warnings(cut)).singleElement().asString().contains("ends within its last chunk");
    }

    @Test
    void samplesSurviveAnyArrangementOfChunks() throws IOException {
        for (int trial = 0; trial < 200; trial++) {
            Bytes file = Bytes.inAnyOrder(random);
            String type = List.of("i16", "i32", "f32", "f64").get(random.nextInt(4));
            double[] values = randomValues(random, 2 * (1 + random.nextInt(trial % 20 == 0 ? 40_000 : 50)));
            boolean formatLast = random.nextInt(5) == 0;
            file.text(file.isBig() ? "RIFX" : "RIFF").ints(0).text("WAVE");
            if (!formatLast) {
                format(file, type, 48_000);
            }
            for (int from = 0, to; from < values.length; from = to) {
                to = Math.min(values.length, from + 2 * random.nextInt(values.length));
                if (random.nextBoolean()) {
                    chunk(file, "LIST", new byte[random.nextInt(9)]);
                }
                chunk(
                        file,
                        "data",
                        new Bytes(file.order)
                                .numbers(type, Arrays.copyOfRange(values, from, to))
                                .array());
            }
            Waveform waveform =
                    waveforms.load(write("a.wav", (formatLast ? format(file, type, 48_000) : file).array()));
            assertThat(values(waveform)).as("trial %d", trial).isEqualTo(values);
            assertThat(warnings(waveform)).isEmpty();
        }
    }

    @Test
    void theCarrierIsInAuxiAsANumberOrAsXml() throws IOException {
        byte[] numbers = Bytes.little().padTo(32).ints(7_100_000).padTo(164).array();
        byte[] xml = "<?xml version=\"1.0\"?><SDR-XML-Root><Definition RadioCenterFreq=\"7100000\"/></SDR-XML-Root>"
                .getBytes(UTF_16LE);
        for (byte[] auxi : List.of(numbers, xml)) {
            Waveform waveform = waveforms.load(write(
                    "a.wav",
                    chunk(chunk(start(), "auxi", auxi), "data", counts(randomValues(random, 1024)))
                            .array()));
            assertThat(waveform.fileSamples()).isEqualTo(512);
            assertThat(waveform.centreFrequency()).contains(mhz(7.1));
        }
        byte[] other = "<?xml version=\"1.0\"?><Settings of another program/>".getBytes(UTF_16LE);
        assertThat(waveforms
                        .load(write(
                                "a.wav",
                                chunk(chunk(start(), "data", counts(1, 2)), "auxi", other)
                                        .array()))
                        .centreFrequency())
                .isEmpty();
    }

    @Test
    void sizesThatContradictEachOtherAreRefused() throws IOException {
        byte[] file = chunk(start(), "data", new byte[12]).array();
        file[34] = 24;
        assertRefused(write("a.wav", file), "contradict");
    }

    @Test
    void rf64HasItsLengthInAChunkOfItsOwn() throws IOException {
        Bytes file = chunk(
                Bytes.little().text("RF64").ints(-1).text("WAVE"),
                "ds64",
                Bytes.little().numbers("i64", 0, 8, 2).ints(0).array());
        chunk(format(file, "i16", 8000).text("data").ints(-1).raw(counts(1, 2, 3, 4)), "LIST", new byte[4]);
        assertThat(values(waveforms.load(write("a.wav", file.array())))).containsExactly(1, 2, 3, 4);
    }

    @Test
    void aLengthThatHasWrappedCountsInFull() throws IOException {
        Path file = write("a.wav", start().text("data").ints(400).array());
        long header = Files.size(file);
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.seek(header + (1L << 32) + 396);
            sparse.write(counts(5, 6));
        }
        Signal signal = new WavFormat().open(file, LoadOptions.DEFAULT);
        assertThat(signal.notes()).isEmpty();
        // Reading 4 GiB would take long, so it stops just past what the header counts.
        double[] iq = new double[2000];
        try (Signal.Samples samples = signal.read()) {
            assertThat(samples.read(iq)).isEqualTo(1000);
        }
    }

    @Test
    void whatTheHeaderDoesNotCountIsSaidAndCanBeTaken() throws IOException {
        Path stale = write(
                "a.wav",
                chunk(start(), "data", counts(1, 2))
                        .raw(counts(3, 4, 5, 6, 7, 8, 9))
                        .array());
        assertThat(warnings(waveforms.load(stale))).singleElement().asString().contains("14 B", "--signal all");
        assertThat(values(load(stale, "all"))).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);

        Path cut = write(
                "b.wav", start().text("data").ints(4000).raw(counts(1, 2, 3, 4)).array());
        assertRefused(cut, "truncated", "--signal all");
        assertThat(values(load(cut, "all"))).containsExactly(1, 2, 3, 4);

        for (long unknown : new long[] {0, -1, 0x7FFF_FFFFL}) {
            Path open = write(
                    "c.wav",
                    start().text("data")
                            .ints(unknown)
                            .raw(counts(1, 2, 3, 4, 5))
                            .array());
            assertThat(values(waveforms.load(open))).containsExactly(1, 2, 3, 4);
        }
    }

    @Test
    void aSecondRecordingIsNotTakenForMoreOfTheFirst() throws IOException {
        Bytes joined = chunk(start(), "data", counts(1, 2)).add(chunk(start(), "data", counts(3, 4)));
        Bytes otherRate = chunk(format(chunk(start(), "data", counts(1, 2)), "i16", 8000), "data", counts(3, 4));
        for (Bytes file : List.of(joined, otherRate)) {
            Waveform waveform = waveforms.load(write("a.wav", file.array()));
            assertThat(values(waveform)).containsExactly(1, 2);
            assertThat(waveform.sampleRate()).contains(khz(12));
            assertThat(warnings(waveform)).singleElement().asString().contains("another recording");
        }
    }
}
