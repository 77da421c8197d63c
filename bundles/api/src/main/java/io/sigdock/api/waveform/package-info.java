/** Signal files, and waveforms scaled for a generator's DAC. */
@Export
@Version("1.1.0")
@NullMarked
package io.sigdock.api.waveform;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
