package io.sigdock.api.spi;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Reads the arrays of HDF5 files, MATLAB v7.3 files among them, to signal formats. Get it from {@link
 * io.sigdock.api.Dock#service}.
 */
@ProviderType
public interface Hdf5Files {
    /**
     * The datasets that may hold numbers, and the attributes that are one number. Nothing is left open.
     *
     * @throws io.sigdock.api.BadInputException if the file is damaged or beyond a limit
     */
    List<Array> arrays(Path file) throws IOException;

    /** One dataset or attribute. */
    @ProviderType
    interface Array {
        /** As MATLAB writes it: {@code signal.iq} or {@code list{2}}. */
        String name();

        /** Why its values cannot be read, such as "a sparse matrix". Then only the name has a meaning. */
        Optional<String> unreadable();

        /** True inside a cell array or an array of structures. */
        boolean nested();

        /** How one element is stored, in SigMF's notation, such as {@code cf64_le}. */
        String datatype();

        /** The elements along the last side are neighbours. */
        List<Long> shape();

        /** True if the file holds it packed, so that its size says nothing about the array's. */
        boolean compressed();

        /** The elements in order, from so many bytes in. */
        InputStream open(long offset) throws IOException;
    }
}
