/** How a generator family spells commands, replies, file names and waveforms. The procedures ask it for every word. */
@Export
@Version("1.1.0")
@NullMarked
package io.sigdock.api.dialect;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
