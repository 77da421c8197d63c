package io.sigdock.waveform;

import static io.sigdock.api.quantity.Frequency.khz;
import static io.sigdock.api.quantity.Frequency.mhz;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class TdmsTest extends SignalFiles {
    private static final int METADATA = 2;
    private static final int NEW_LIST = 4;
    private static final int DATA = 8;
    private static final int INTERLEAVED = 32;
    private static final Map<String, Integer> TYPES = Map.of("i8", 1, "i16", 2, "i32", 3, "f32", 9, "f64", 10);

    private final Random random = new Random(15);

    private static Bytes text(Bytes bytes, String text) {
        return bytes.ints(text.length()).text(text);
    }

    private static Bytes channel(Bytes metadata, String path, int type, int values, Object... properties) {
        text(metadata, path).ints(20, type, 1).numbers("i64", values);
        return properties(metadata, properties);
    }

    private static Bytes properties(Bytes metadata, Object... properties) {
        metadata.ints(properties.length / 2);
        for (int n = 0; n < properties.length; n += 2) {
            text(metadata, (String) properties[n]);
            if (properties[n + 1] instanceof Double number) {
                metadata.ints(10).numbers("f64", number);
            } else {
                text(metadata.ints(0x20), (String) properties[n + 1]);
            }
        }
        return metadata;
    }

    private static Bytes segment(int contents, Bytes metadata, Bytes data) {
        return new Bytes(data.order)
                .add(Bytes.little().text("TDSm").ints(contents | DATA | (data.isBig() ? 64 : 0)))
                .ints(4713)
                .numbers("i64", metadata.size() + data.size(), metadata.size())
                .add(metadata)
                .add(data);
    }

    private static Bytes rfWaveform(double... values) {
        return segment(
                METADATA | NEW_LIST,
                channel(
                        Bytes.little().ints(1),
                        "/'waveforms'/'segment0/channel0'",
                        10,
                        values.length,
                        "NI_RF_IQRate",
                        30.72e6,
                        "File::rfwsfile",
                        "x".repeat(5000)),
                Bytes.little().numbers("f64", values));
    }

    @Test
    void anRfWaveformHasIAndQInTurn() throws IOException {
        Waveform waveform =
                waveforms.load(write("a.tdms", rfWaveform(0.5, -0.25, 0.125, 1).array()));
        assertThat(values(waveform)).containsExactly(0.5, -0.25, 0.125, 1);
        assertThat(waveform.sampleRate()).contains(mhz(30.72));
        assertRefused(write("b.tdms", rfWaveform(1, 2, 3).array()), "odd number");
    }

    /** Segments differ in byte order, interleaving and chunks, and inherit what they do not state. */
    @Test
    void twoChannelsSurviveAnyArrangementOfSegments() throws IOException {
        for (int trial = 0; trial < 200; trial++) {
            String type = List.of("i8", "i16", "i32", "f32", "f64").get(random.nextInt(5));
            Bytes file = Bytes.little();
            DoubleStream.Builder expected = DoubleStream.builder();
            int length = 0;
            for (int segments = 1 + random.nextInt(5); segments > 0; segments--) {
                Bytes data = Bytes.inAnyOrder(random);
                Bytes metadata = new Bytes(data.order);
                int style = length == 0 ? 0 : random.nextInt(3);
                if (style == 0) {
                    length = 3 + random.nextInt(trial % 40 == 0 ? 20_000 : 9);
                    channel(metadata.ints(2), "/'rx'/'I'", TYPES.get(type), length, "wf_increment", 1e-3);
                    channel(metadata, "/'rx'/'Q'", TYPES.get(type), length);
                } else if (style == 1) {
                    text(metadata.ints(1), "/'rx'/'Q'").ints(0, 0);
                }
                boolean interleaved = random.nextBoolean();
                for (int chunks = 1 + random.nextInt(3); chunks > 0; chunks--) {
                    double[] iq = randomValues(random, 2 * length);
                    DoubleStream.of(iq).forEach(expected);
                    data.numbers(type, interleaved ? iq : everyOther(iq, 0));
                    data.numbers(type, interleaved ? new double[0] : everyOther(iq, 1));
                }
                int contents = List.of(METADATA | NEW_LIST, METADATA, 0).get(style);
                file.add(segment(contents | (interleaved ? INTERLEAVED : 0), metadata, data));
            }
            Waveform waveform = waveforms.load(write("a.tdms", file.array()));
            assertThat(values(waveform))
                    .as("trial %d", trial)
                    .isEqualTo(expected.build().toArray());
            assertThat(waveform.sampleRate()).contains(khz(1));
        }
    }

    @Test
    void severalWaveformsNeedAChoiceAndKeepTheirOwnRates() throws IOException {
        Bytes metadata = Bytes.little().ints(2);
        channel(metadata, "/'waveforms'/'segment0/channel0'", 10, 2, "NI_RF_IQRate", 1e6);
        channel(metadata, "/'waveforms'/'segment1/channel0'", 0x10000D, 2, "NI_RF_IQRate", 2e6);
        Path file = write(
                "a.tdms",
                segment(METADATA, metadata, Bytes.little().numbers("f64", 1, 2, 3, 4, 5, 6))
                        .array());
        assertRefused(file, "--signal: segment0/channel0, segment1/channel0");
        assertThat(values(load(file, "2"))).containsExactly(3, 4, 5, 6);
        assertThat(load(file, "2").sampleRate()).contains(mhz(2));
    }

    @Test
    void rawDaqmxValuesGetTheirLinearScale() throws IOException {
        Bytes metadata = Bytes.little().ints(2);
        for (int n = 0; n < 2; n++) {
            text(metadata, "/'ai'/'" + "IQ".charAt(n) + "'").ints(0x1269, -1, 1).numbers("i64", 3);
            properties(
                    metadata.ints(1, 3, 0, 2 * n, 0, 0, 1, 6),
                    "NI_Scale[1]_Scale_Type",
                    "Linear",
                    "NI_Scale[1]_Linear_Slope",
                    0.5,
                    "NI_Scale[1]_Linear_Y_Intercept",
                    1.0);
        }
        Bytes data = Bytes.little().numbers("i16", 2, 4, 99, 6, 8, 99, -2, -4, 99);
        assertThat(values(waveforms.load(
                        write("a.tdms", segment(METADATA | 128, metadata, data).array()))))
                .containsExactly(2, 3, 4, 5, 0, -1);
    }

    @Test
    void aCutFileIsRefusedUnlessItsWriterSaysThatItStopped() throws IOException {
        byte[] whole = rfWaveform(1, 2, 3, 4, 5, 6).array();
        byte[] cut = Arrays.copyOf(whole, whole.length - 13);
        assertRefused(write("a.tdms", cut), "truncated");
        Arrays.fill(cut, 12, 20, (byte) -1);
        Waveform stopped = waveforms.load(write("a.tdms", cut));
        assertThat(values(stopped)).containsExactly(1, 2, 3, 4);
        assertThat(notes(stopped)).contains("stopped within its last segment", "3 B");
    }
}
