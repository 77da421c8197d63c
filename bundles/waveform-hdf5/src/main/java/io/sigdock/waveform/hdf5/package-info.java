/** Reads HDF5 with the jHDF library. */
@NullMarked
package io.sigdock.waveform.hdf5;

import org.jspecify.annotations.NullMarked;
