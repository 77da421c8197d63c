package io.sigdock.waveform.hdf5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.DatasetCreationOptions;
import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.Hdf5Files;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Hdf5ServiceTest {
    private final Hdf5Files service = new Hdf5Service();

    @TempDir
    Path folder;

    @Test
    void elementsComeInOrderFromAnyOffsetWhateverTheChunks() throws IOException {
        Random random = new Random(15);
        for (int trial = 0; trial < 60; trial++) {
            int rows = 1 + random.nextInt(trial % 2 == 0 ? 4 : 90);
            int columns = 1 + random.nextInt(trial % 2 == 0 ? 90 : 4);
            double[][] values = new double[rows][];
            Arrays.setAll(values, row -> random.doubles(columns).toArray());
            ByteBuffer expected = ByteBuffer.allocate(8 * rows * columns).order(ByteOrder.LITTLE_ENDIAN);
            Stream.of(values).flatMapToDouble(DoubleStream::of).forEach(expected::putDouble);
            Path file = folder.resolve(trial + ".h5");
            try (WritableHdfFile out = HdfFile.write(file)) {
                out.putGroup("rx")
                        .putDataset(
                                "iq",
                                values,
                                DatasetCreationOptions.builder()
                                        .chunkDimensions(1 + random.nextInt(rows), 1 + random.nextInt(columns))
                                        .shuffle()
                                        .deflate(1)
                                        .build());
            }
            Hdf5Files.Array array = service.arrays(file).get(0);
            assertThat(array.name() + " " + array.datatype() + " " + array.shape())
                    .isEqualTo("rx.iq rf64_le " + List.of(rows, columns));
            int offset = random.nextInt(expected.limit());
            try (InputStream in = array.open(offset)) {
                assertThat(in.readAllBytes()).isEqualTo(Arrays.copyOfRange(expected.array(), offset, expected.limit()));
            }
        }
    }

    @Test
    void matlabsClassesTellWhatHoldsNumbers() throws IOException {
        Path file = folder.resolve("a.mat");
        try (WritableHdfFile out = HdfFile.write(file)) {
            out.putDataset("name", new short[] {'a', 'b'}).putAttribute("MATLAB_class", "char");
            out.putDataset("mask", new byte[] {0, 1}).putAttribute("MATLAB_class", "logical");
            out.putDataset("x", new short[] {1, 2}).putAttribute("fs", 1e6);
            out.putGroup("#refs#").putDataset("a", new double[] {1, 2});
        }
        assertThat(service.arrays(file).stream()
                        .map(array -> array.name() + " " + array.unreadable().orElse(array.datatype())))
                .containsExactlyInAnyOrder("mask logical", "x ri16_le", "x.fs rf64_le");
    }

    @Test
    void aChunkThatUnpacksToMoreThanItsSizeIsDamaged() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(new byte[81]);
        }
        ChunkLayout layout = new ChunkLayout(0, List.of(10), List.of(10), 8, List.of(1));
        assertThatThrownBy(() -> ChunkFilters.decode(packed.toByteArray(), layout))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void whatIsNotHdf5IsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("a.mat"), "MATLAB 7.3 MAT-file".repeat(50));
        assertThatThrownBy(() -> service.arrays(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("-v7");
    }
}
