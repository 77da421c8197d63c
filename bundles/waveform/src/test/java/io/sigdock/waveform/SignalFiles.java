package io.sigdock.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Scale;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.api.waveform.Waveforms;
import io.sigdock.waveform.array.MatFormat;
import io.sigdock.waveform.array.NpyFormat;
import io.sigdock.waveform.array.NpzFormat;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.raw.E443xbFormat;
import io.sigdock.waveform.raw.RawFormat;
import io.sigdock.waveform.raw.UrhArchiveFormat;
import io.sigdock.waveform.recording.BlueFormat;
import io.sigdock.waveform.recording.SdriqFormat;
import io.sigdock.waveform.recording.WavFormat;
import io.sigdock.waveform.rs.IqTarFormat;
import io.sigdock.waveform.rs.WvFormat;
import io.sigdock.waveform.sigmf.SigmfFormat;
import io.sigdock.waveform.tdms.TdmsFormat;
import io.sigdock.waveform.text.TextFormat;
import io.sigdock.waveform.write.Writers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/** Writes signal files, and loads them through every shipped format. */
abstract class SignalFiles {
    final Waveforms waveforms = new WaveformService(
            List.of(
                    new SigmfFormat(),
                    new TextFormat(),
                    new RawFormat.Cf32(),
                    new RawFormat.Cs16(),
                    new RawFormat.Cs8(),
                    new RawFormat.Cu8(),
                    new RawFormat.Cu16(),
                    new NpzFormat(),
                    new TdmsFormat(),
                    new BlueFormat(),
                    new SdriqFormat(),
                    new IqTarFormat(),
                    new UrhArchiveFormat(),
                    new RawFormat.Generator(),
                    new E443xbFormat(),
                    new NpyFormat(),
                    new WavFormat(),
                    new WvFormat(),
                    new MatFormat(() -> {
                        throw new MissingBundleException("This", "waveform-hdf5");
                    })),
            List.of(
                    new Writers.Generator(),
                    new Writers.Npy(),
                    new Writers.Wav(),
                    new Writers.Csv(),
                    new Writers.Cf32(),
                    new Writers.Sigmf()));

    @TempDir
    Path folder;

    Path cf32(double... iq) throws IOException {
        ByteBuffer data = ByteBuffer.allocate(4 * iq.length).order(ByteOrder.LITTLE_ENDIAN);
        DoubleStream.of(iq).forEach(value -> data.putFloat((float) value));
        return Files.write(folder.resolve("signal.cf32"), data.array());
    }

    Waveform load(Path file, Scale scale) {
        return waveforms.load(file, LoadOptions.DEFAULT.withScale(scale));
    }

    Path write(String name, byte[] content) throws IOException {
        return Files.write(folder.resolve(name), content);
    }

    Waveform load(Path file, String signal) {
        return waveforms.load(file, LoadOptions.DEFAULT.withSignal(signal));
    }

    void assertRefused(Path file, String... words) {
        assertThatThrownBy(() -> waveforms.load(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words);
    }

    /** The file's own values, I then Q. */
    static double[] values(Waveform waveform) throws IOException {
        DoubleStream.Builder values = DoubleStream.builder();
        ComposedSignal.forEach(
                waveform.signal(),
                (iq, samples) -> Arrays.stream(iq, 0, 2 * samples).forEach(values));
        return values.build().toArray();
    }

    static List<String> warnings(Waveform waveform) {
        return waveform.notes().stream()
                .filter(note -> note.startsWith("WARNING: "))
                .toList();
    }

    static String notes(Waveform waveform) {
        return String.join("\n", waveform.notes());
    }

    /** Whole numbers that every type of 8 bits or more holds, none of them zero. */
    static double[] randomValues(Random random, int count) {
        return random.ints(count, 1, 128)
                .mapToDouble(n -> random.nextBoolean() ? n : -n)
                .toArray();
    }

    static double[] everyOther(double[] values, int first) {
        return IntStream.range(0, values.length / 2)
                .mapToDouble(n -> values[2 * n + first])
                .toArray();
    }

    static int[] counts(Waveform waveform) throws IOException {
        try (InputStream in = waveform.open()) {
            ShortBuffer counts = ByteBuffer.wrap(in.readAllBytes()).asShortBuffer();
            assertThat(2L * counts.limit()).isEqualTo(waveform.length());
            return IntStream.range(0, counts.limit()).map(counts::get).toArray();
        }
    }
}
