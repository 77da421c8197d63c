package io.sigdock.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.sigdock.Fuzz;
import io.sigdock.api.data.DataFiles;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.api.waveform.Waveforms;
import io.sigdock.waveform.array.MatFormat;
import io.sigdock.waveform.array.NpyFormat;
import io.sigdock.waveform.array.NpzFormat;
import io.sigdock.waveform.data.DataFileService;
import io.sigdock.waveform.hdf5.Hdf5Service;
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
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Signal and data files. The first byte picks the extension. */
class FilesFuzzTest extends Fuzz {
    private static final List<String> EXTENSIONS = List.of(
            "csv",
            "mat",
            "npy",
            "wav",
            "wv",
            "iq.tar",
            "sigmf",
            "sigmf-meta",
            "bin",
            "json",
            "s2p",
            "response",
            "fir",
            "pram",
            "h5",
            "npz",
            "tdms",
            "blue",
            "sdriq",
            "coco",
            "sigmf.gz",
            "sigmf.xz",
            "sigmf.zip",
            "TXT");

    private final DataFiles dataFiles = new DataFileService();
    private final Waveforms waveforms = new WaveformService(
            List.of(
                    new TextFormat(),
                    new MatFormat(Hdf5Service::new),
                    new NpzFormat(),
                    new TdmsFormat(),
                    new BlueFormat(),
                    new SdriqFormat(),
                    new UrhArchiveFormat(),
                    new RawFormat.Cs16(),
                    new NpyFormat(),
                    new WavFormat(),
                    new WvFormat(),
                    new IqTarFormat(),
                    new SigmfFormat(),
                    new RawFormat.Generator()),
            List.of());
    private final Path module = Path.of(System.getProperty("checkout"), "fuzz");
    private final Path folder = Files.createTempDirectory(module.resolve("target"), "files");

    FilesFuzzTest() throws IOException {
        Files.write(folder.resolve("x.sigmf-data"), new byte[] {1, 2, 3, 4, 5, 6, 7, 8});
        Files.write(folder.resolve("x.C16"), new byte[] {1, 2, 3, 4});
        Files.write(folder.resolve("step.bin"), new byte[] {1, 2, 3, 4});
    }

    @Override
    protected List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        try (Stream<Path> files = Files.list(module.resolve("seeds"))) {
            for (Path file : files.sorted().toList()) {
                byte[] content = Files.readAllBytes(file);
                int kind = EXTENSIONS.indexOf(file.getFileName().toString().split("\\.", 2)[1]);
                seeds.add(ByteBuffer.allocate(1 + content.length)
                        .put((byte) kind)
                        .put(content)
                        .array());
            }
        }
        return seeds;
    }

    @Override
    protected void parse(byte[] data) throws IOException {
        if (data.length == 0) {
            return;
        }
        String extension = EXTENSIONS.get(Byte.toUnsignedInt(data[0]) % EXTENSIONS.size());
        Path file = Files.write(folder.resolve("x." + extension), Arrays.copyOfRange(data, 1, data.length));
        switch (extension) {
            case "json" -> waveforms.loadSequence(file, LoadOptions.DEFAULT);
            case "s2p", "response" -> dataFiles.readResponse(file);
            case "fir" -> dataFiles.readFir(file, 4);
            case "pram" -> dataFiles.readPram(file);
            case "TXT" -> waveforms.load(folder.resolve("x.C16"));
            default -> {
                Waveform waveform = waveforms.load(file, LoadOptions.DEFAULT);
                waveform.duration();
                // What was measured can be sent.
                assertThat(assertDoesNotThrow(() -> sent(waveform))).isEqualTo(waveform.length());
            }
        }
    }

    private static long sent(Waveform waveform) throws IOException {
        try (InputStream counts = waveform.open()) {
            return counts.transferTo(OutputStream.nullOutputStream());
        }
    }
}
