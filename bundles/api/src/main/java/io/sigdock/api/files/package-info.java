/** Instrument memory: files, backups, and playing waveforms. */
@Export
@Version("1.1.0")
@NullMarked
package io.sigdock.api.files;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
