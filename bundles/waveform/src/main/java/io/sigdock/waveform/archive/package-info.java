/** Reads tar, zip and compressed files without unpacking them to disk. */
@NullMarked
package io.sigdock.waveform.archive;

import org.jspecify.annotations.NullMarked;
