/** LXI events between instruments, and their IEEE 1588 clocks. */
@Export
@Version("1.1.0")
@NullMarked
package io.sigdock.api.lxi;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
