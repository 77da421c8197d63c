package io.sigdock.waveform.hdf5;

import io.sigdock.api.spi.Hdf5Files;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Lists the arrays of an HDF5 file. */
@Component
public final class Hdf5Service implements Hdf5Files {
    @Override
    public List<Array> arrays(Path file) throws IOException {
        try (Hdf5File opened = Hdf5File.open(file)) {
            return opened.call(hdf -> new ArrayFinder(file, hdf).find());
        }
    }
}
