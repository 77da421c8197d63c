package io.sigdock.waveform;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Frequency.khz;
import static io.sigdock.api.quantity.Frequency.mhz;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Waveform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** MIDAS BLUE, SDRangel, and the recordings without a header. */
class RecordingsTest extends SignalFiles {
    private final Random random = new Random(15);

    private static Bytes blue(Bytes header, Bytes data, String format, int type, int unit) {
        Bytes keyword = new Bytes(header.order)
                .ints(24)
                .numbers("i16", 16)
                .text("\7D")
                .numbers("f64", 915e6)
                .text("RF_FREQ\0");
        int keywordBlock = 1 + (data.size() + 511) / 512;
        return header.text("BLUE" + (header.isBig() ? "IEEE" : "EEEI") + (data.isBig() ? "IEEE" : "EEEI"))
                .ints(0, 0, 0, keywordBlock, keyword.size())
                .numbers("f64", 512, data.size())
                .ints(type)
                .text(format)
                .padTo(264)
                .numbers("f64", 1e-7)
                .ints(unit, 2)
                .padTo(512)
                .add(data)
                .padTo(512 * keywordBlock)
                .add(keyword);
    }

    @Test
    void aBlueFileReadsInEveryTypeAndByteOrderUnderAnyName() throws IOException {
        for (int trial = 0; trial < 100; trial++) {
            int type = random.nextInt(6);
            double[] values = randomValues(random, 2 * (1 + random.nextInt(300)));
            Bytes data = Bytes.inAnyOrder(random)
                    .numbers(List.of("i8", "i16", "i32", "i64", "f32", "f64").get(type), values);
            Waveform waveform = waveforms.load(write(
                    random.nextBoolean() ? "a.blue" : "a.tmp",
                    blue(Bytes.inAnyOrder(random), data, "C" + "BILXFD".charAt(type), 1000, 1)
                            .array()));
            assertThat(values(waveform)).isEqualTo(values);
            assertThat(waveform.sampleRate()).contains(mhz(10));
            assertThat(waveform.centreFrequency()).contains(mhz(915));
            assertThat(warnings(waveform)).isEmpty();
        }
    }

    @Test
    void aBlueFileOfOtherThingsIsRefused() throws IOException {
        Bytes data = Bytes.little().numbers("f32", 1, 2, 3, 4);
        assertRefused(write("a.blue", blue(Bytes.little(), data, "CF", 1000, 3).array()), "frequency");
        assertRefused(write("a.blue", blue(Bytes.little(), data, "CF", 3000, 1).array()), "type 3000");
        assertRefused(write("a.blue", blue(Bytes.little(), data, "SP", 1000, 1).array()), "'SP'");
        assertRefused(
                write(
                        "a.blue",
                        Arrays.copyOf(blue(Bytes.little(), data, "CF", 1000, 1).array(), 520)),
                "truncated");
    }

    @Test
    void aDetachedBlueHeaderFindsItsSamples() throws IOException {
        Bytes data = Bytes.little().numbers("f32", 1, 2, 3, 4);
        ByteBuffer header = ByteBuffer.wrap(
                        blue(Bytes.little(), data, "CF", 1000, 1).array())
                .order(data.order);
        Path file = write("a.prm", header.putInt(12, 1).putDouble(32, 0).array());
        assertRefused(file, "a.det is missing");
        Path samples = write(
                "a.det", Bytes.little().numbers("f32", 5, 6, 7, 8).padTo(2000).array());
        Waveform waveform = waveforms.load(file);
        assertThat(values(waveform)).containsExactly(5, 6, 7, 8);
        assertThat(warnings(waveform)).singleElement().asString().contains("2.0 kB behind");
        assertThat(waveform.sources()).contains(samples);
    }

    private static byte[] sdriq(int bits, double... values) {
        Bytes header =
                Bytes.little().ints(2_000_000).numbers("i64", 5.8e9, 1e12).ints(bits, 0);
        CRC32 checksum = new CRC32();
        checksum.update(header.array());
        return header.ints(checksum.getValue())
                .numbers(bits == 16 ? "i16" : "i32", values)
                .array();
    }

    @Test
    void anSdrangelRecordingHasSixteenOrTwentyFourBits() throws IOException {
        for (int trial = 0; trial < 40; trial++) {
            int bits = trial % 2 == 0 ? 16 : 24;
            double[] values = random.ints(2 * (1 + random.nextInt(99)), -1 << bits - 1, 1 << bits - 1)
                    .asDoubleStream()
                    .toArray();
            Waveform waveform = waveforms.load(write("a.sdriq", sdriq(bits, values)));
            assertThat(values(waveform))
                    .isEqualTo(DoubleStream.of(values)
                            .map(value -> bits == 16 ? value : value / (1 << 23))
                            .toArray());
            assertThat(waveform.sampleRate()).contains(mhz(2));
            assertThat(waveform.centreFrequency()).contains(ghz(5.8));
        }
    }

    /** The CRC is the one that SDRangel's own repair tool is tested with. */
    @Test
    void theCrcOfAnSdrangelHeaderIsTheUsualOne() throws IOException {
        Bytes file =
                Bytes.little().ints(75_000).numbers("i64", 435e6, 1_539_083_921).ints(16, 0, 2_294_957_931L, 1);
        assertThat(warnings(waveforms.load(write("a.sdriq", file.array())))).isEmpty();
    }

    @Test
    void textUnderARawNameDrawsAWarning() throws IOException {
        assertThat(notes(waveforms.load(Files.writeString(folder.resolve("a.cs16"), "0.1,0.2\n".repeat(9)))))
                .contains("--format text");
    }

    @Test
    void aDamagedSdrangelHeaderNeedsARate() throws IOException {
        byte[] bytes = sdriq(16, 1, 2);
        bytes[1] ^= 1;
        Path file = write("a.sdriq", bytes);
        assertRefused(file, "CRC", "--rate");
        assertThat(warnings(waveforms.load(file, LoadOptions.DEFAULT.withSampleRate(mhz(1)))))
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "a.complex, f32, 0",
        "a.complex16s, i8, 0",
        "a.complex16u, u8, 128",
        "a.complex32s, i16, 0",
        "a.complex32u, u16, 32768",
        "A.C16, i16, 0",
        "A.C8, i8, 0",
        "gqrx_20240115_120000_145500000_1800000_fc.raw, f32, 0"
    })
    void theNameTellsTheType(String name, String type, int zero) throws IOException {
        double[] values = randomValues(random, 200);
        Bytes stored = Bytes.little()
                .numbers(
                        type, DoubleStream.of(values).map(value -> value + zero).toArray());
        assertThat(values(waveforms.load(write(name, stored.array())))).isEqualTo(values);
    }

    @ParameterizedTest
    @CsvSource({
        "g001_433.92M_250k.cu8, 250 kHz, 433.92 MHz",
        "g017_868M_1024k (copy).cs16, 1024 kHz, 868 MHz",
        "door_315.1MHz_2Msps.cs8, 2 MHz, 315.1 MHz",
        "gqrx_20240115_120000_145500000_1800000_fc.raw, 1.8 MHz, 145.5 MHz",
        "lte_10MHz_15.36Msps.cf32, 15.36 MHz,",
        "lte_10MHz.cf32,,",
        "noise_250k.cf32,,",
        "qpsk_1Msps.cf32,,",
        "tone_1M_2000k.cf32,,",
        "g001_433.92M_250k.bin,,"
    })
    void onlyAClearNameGivesTheRateAndTheCarrier(String name, String rate, String carrier) throws IOException {
        Waveform waveform = waveforms.load(write(
                name, Bytes.little().numbers("f32", randomValues(random, 256)).array()));
        assertThat(waveform.sampleRate()).isEqualTo(Optional.ofNullable(rate).map(Frequency::parse));
        assertThat(waveform.centreFrequency())
                .isEqualTo(Optional.ofNullable(carrier).map(Frequency::parse));
        assertThat(notes(waveform).contains("from the file's name")).isEqualTo(rate != null);
    }

    @Test
    void aPortaPackRecordingHasItsSettingsBesideIt() throws IOException {
        Path file = write("BBD_0001.C16", Bytes.little().numbers("i16", 1, 2).array());
        Path side = Files.writeString(
                folder.resolve("BBD_0001.TXT"), "center_frequency=433920000\r\nsample_rate=500000\r\n");
        Waveform waveform = waveforms.load(file);
        assertThat(waveform.sampleRate()).contains(khz(500));
        assertThat(waveform.centreFrequency()).contains(mhz(433.92));
        assertThat(waveform.sources()).contains(side);
        Files.writeString(side, "sample_rate=fast\n");
        assertRefused(file, "BBD_0001.TXT", "'fast'");
    }

    @Test
    void aVsaRecordingIsNotTakenForTheGeneratorsFormat() throws IOException {
        Path file = write("a.bin", Bytes.little().numbers("i16", 1, 2).array());
        Files.writeString(folder.resolve("a.bin.txt"), "InputCenter\t1e9\nXDelta\t1e-7\nYScale\t0.001\n");
        assertRefused(file, "89600", "--format cs16");
        Waveform waveform = waveforms.load(file, LoadOptions.DEFAULT.withFormat("cs16"));
        assertThat(values(waveform)).containsExactly(1, 2);
        assertThat(waveform.sampleRate()).contains(mhz(10));
    }

    @ParameterizedTest
    @CsvSource({
        "oscilloscope.bin, AG10, an oscilloscope's file",
        "rigol.bin, RG01, an oscilloscope's file",
        "a.bin, RIFF1234WAVE, --format wav",
        "a.cf32, MATLAB 5.0 MAT-file, --format mat",
        "BBD_0001.C16, version https://git-lfs.github.com/spec/v1, Download the file itself",
        "a.cs16, BLUEEEEI, --format blue",
        "a.waveform, '{TYPE:SMU-WV', --format wv"
    })
    void aFileWithAHeaderIsNotPlayedAsBareSamples(String name, String start, String complaint) throws IOException {
        Path file = write(name, Bytes.little().text(start).padTo(960).array());
        assertRefused(file, complaint);
        assertThat(waveforms
                        .load(file, LoadOptions.DEFAULT.withFormat("generator"))
                        .fileSamples())
                .isEqualTo(240);
    }
}
