package io.sigdock.waveform.array;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Dock;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.spi.Hdf5Files;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.waveform.archive.Archive;
import io.sigdock.waveform.binary.ByteSource;
import io.sigdock.waveform.binary.Datatype;
import io.sigdock.waveform.binary.Region;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** MATLAB levels 4 and 5 and v7.3, as MATLAB, Octave, SciPy and analyzers write them, and other HDF5 files. */
@Component
public final class MatFormat implements SignalFormat {
    private final Supplier<Hdf5Files> hdf5;

    @Activate
    public MatFormat(@Reference Dock dock) {
        this(() -> dock.service(Hdf5Files.class));
    }

    /** {@code hdf5} is asked only for a file that needs it, because that starts a bundle. */
    public MatFormat(Supplier<Hdf5Files> hdf5) {
        this.hdf5 = hdf5;
    }

    @Override
    public String name() {
        return "mat";
    }

    @Override
    public List<String> extensions() {
        return List.of(".mat", ".h5", ".hdf5");
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        return variables(Region.of(file)).choose(options);
    }

    private Variables variables(Region file) throws IOException {
        String header = file.headText(Mat5File.HEADER);
        if (header.startsWith("MATLAB 7.3") || header.startsWith("\u0089HDF") || header.endsWith("\0\2IM")) {
            return fromHdf5(file.file());
        }
        // A level 4 file has a zero among its first four bytes, and a later one has none.
        if (Mat4File.begins(file)) {
            return Mat4File.read(file);
        }
        if (header.endsWith("\0\1IM") || header.endsWith("\1\0MI")) {
            return Mat5File.read(file, header.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        }
        throw new BadInputException(file.file()
                + " is not a binary MATLAB or HDF5 file. Save it with save(name, 'variable', '-v7'), in Octave too."
                + " If it is plain columns of numbers, add --format text.");
    }

    private Variables fromHdf5(Path file) throws IOException {
        Variables variables = new Variables(file);
        for (Hdf5Files.Array array : service(file).arrays(file)) {
            List<Long> sides = array.shape().stream().filter(side -> side != 1).toList();
            if (array.unreadable().isPresent() || sides.size() > 2) {
                variables.addUnreadable(array.name(), array.unreadable().orElse(Variables.MANY_DIMENSIONS));
            } else if (!sides.contains(0L)) {
                variables.add(array.name(), matrix(file, array, sides), array.nested());
            }
        }
        return variables;
    }

    private Hdf5Files service(Path file) {
        try {
            return hdf5.get();
        } catch (MissingBundleException e) {
            throw new MissingBundleException(
                    file + " is HDF5, as MATLAB's -v7.3 writes and -v7 does not. It", e.bundle());
        }
    }

    private static Matrix matrix(Path file, Hdf5Files.Array array, List<Long> sides) {
        Datatype type = Datatype.of(array.datatype());
        long outer = sides.isEmpty() ? 1 : sides.get(0);
        long inner = sides.size() == 2 ? sides.get(1) : 1;
        long bytes = (long) ((double) inner * (double) outer * type.sampleBytes());
        ByteSource source = offset -> {
            if (array.compressed()) {
                Archive.requireUnpackedSize(file, bytes);
            }
            return array.open(offset);
        };
        return Matrix.ofElements(new Region(file, source, 0, bytes), type, inner, outer);
    }
}
