/** Files of named arrays: MATLAB, NumPy and HDF5. */
@NullMarked
package io.sigdock.waveform.array;

import org.jspecify.annotations.NullMarked;
