package io.sigdock.waveform;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.BadInputException;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Marker;
import io.sigdock.api.waveform.Recipe;
import io.sigdock.api.waveform.Scale;
import io.sigdock.api.waveform.Waveform;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryFilesTest extends SignalFiles {
    private Waveform made() {
        return waveforms.make(new Recipe.Noise(Frequency.mhz(1), 4000, 1), LoadOptions.DEFAULT);
    }

    private static byte[] matFile(boolean packed) throws IOException {
        ByteBuffer array = ByteBuffer.allocate(136).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.of(14, 128, 6, 8, 0x806, 0, 5, 8, 1, 4, 0x10001, 'x').forEach(array::putInt);
        IntStream.range(0, 2)
                .forEach(part -> array.putInt(9)
                        .putInt(32)
                        .putDouble(1)
                        .putDouble(0.5)
                        .putDouble(0)
                        .putDouble(-1));
        array.putInt(4, 120);
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        try (OutputStream out = packed ? new DeflaterOutputStream(body) : body) {
            out.write(array.array(), 0, 128);
        }
        ByteBuffer file =
                ByteBuffer.allocate(128 + (packed ? 8 : 0) + body.size()).order(ByteOrder.LITTLE_ENDIAN);
        file.put("%-124s\0\1IM".formatted("MATLAB 5.0 MAT-file").getBytes(US_ASCII));
        return (packed ? file.putInt(15).putInt(body.size()) : file)
                .put(body.toByteArray())
                .array();
    }

    @Test
    void theGuidesSamplesAreBigEndian() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "32767,1\n0,-1\n-32768,28339\n");
        waveforms.save(load(file, Scale.NONE), folder.resolve("a.bin"));
        assertThat(HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("a.bin"))))
                .isEqualTo("7fff00010000ffff80006eb3".repeat(20));
    }

    @Test
    void markersAreBitsAndRepeatWithTheirSamples() throws IOException {
        LoadOptions options = LoadOptions.DEFAULT
                .withMarkerFile(Files.writeString(folder.resolve("m.csv"), "M1,M2,M3,M4\n1,0,0,0\n1,1,0,1\n0,0,0,0\n"))
                .withMarker(Marker.parse("3=0-2"));
        try (InputStream markers = waveforms
                .load(cf32(1, 0, 1, 0, 1, 0), options)
                .markers()
                .orElseThrow()
                .open()) {
            assertThat(HexFormat.of().formatHex(markers.readAllBytes())).isEqualTo("050f04".repeat(20));
        }
    }

    @ParameterizedTest
    @CsvSource({"generator,", "cs16,cs16", "cf32,cf32", "cf64,cf64", "cs8,cs8", "cu8,cu8"})
    void aBinOfAnotherKindDrawsAWarning(String kind, String advice) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(64_000)
                .order(kind.equals("generator") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (int count : counts(made())) {
            switch (kind) {
                case "cf32" -> bytes.putFloat(count / 32_767f);
                case "cf64" -> bytes.putDouble(count / 32_767.0);
                case "cs8", "cu8" -> bytes.put((byte) ((count >> 8) + (kind.equals("cu8") ? 128 : 0)));
                default -> bytes.putShort((short) count);
            }
        }
        Waveform waveform =
                waveforms.load(Files.write(folder.resolve("a.bin"), Arrays.copyOf(bytes.array(), bytes.position())));
        assertThat(waveform.notes().stream()
                        .filter(note -> note.contains("--format"))
                        .map(note -> note.replaceFirst(".*--format ", "")))
                .isEqualTo(Stream.ofNullable(advice).toList());
    }

    @Test
    void matlabsHdf5FormatNamesItsBundle() throws IOException {
        Path file =
                Files.writeString(folder.resolve("a.mat"), "%-124s\0\2IM%400s".formatted("MATLAB 7.3 MAT-file", ""));
        assertThatThrownBy(() -> waveforms.load(file))
                .isInstanceOf(MissingBundleException.class)
                .hasMessageContainingAll("7.3", "-v7", "waveform-hdf5");
    }

    @Test
    void aFailedConversionHarmsNothing() throws IOException {
        Path old = Files.writeString(folder.resolve("old.cf32"), "precious");
        Waveform huge = waveforms.load(Files.writeString(folder.resolve("a.csv"), "1,1\n1e50,1\n"));
        assertThatThrownBy(() -> waveforms.save(huge, old)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> waveforms.save(huge, huge.file())).hasMessageContaining("is the input");
        assertThat(old).hasContent("precious");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("old.cf32", "a.csv");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.npy", "a.wav", "a.wv", "plain.mat", "packed.mat"})
    void aDamagedFileIsReadOrRefusedButNothingElse(String name) throws IOException {
        Path file = folder.resolve(name);
        if (name.endsWith(".mat")) {
            Files.write(file, matFile(name.startsWith("packed")));
        } else if (name.endsWith(".wv")) {
            Files.writeString(file, "{TYPE:SMU-WV,0}{CLOCK:1e6}{SAMPLES:2}{WAVEFORM-9:#ab}defgh}");
        } else {
            waveforms.save(
                    waveforms.load(cf32(1, 0, 0, 1), LoadOptions.DEFAULT.withSampleRate(Frequency.mhz(1))), file);
        }
        byte[] whole = Files.readAllBytes(file);
        assertThat(waveforms.load(file).fileSamples()).isIn(2L, 4L);
        Files.write(file, Arrays.copyOf(whole, whole.length - 5));
        assertThatThrownBy(() -> waveforms.load(file)).isInstanceOf(BadInputException.class);

        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            byte[] damaged = Arrays.copyOf(whole, round % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            damaged[damaged.length - 1 - random.nextInt(Math.min(damaged.length, 150))] =
                    (byte) (round % 2 == 0 ? random.nextInt() : "\0\u007f\u00ff9".charAt(random.nextInt(4)));
            Files.write(file, damaged);
            assertThat(Optional.ofNullable(catchThrowable(() -> waveforms.load(file)))
                            .filter(failure -> !(failure instanceof BadInputException)))
                    .isEmpty();
        }
    }
}
