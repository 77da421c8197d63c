/** The way in: docks, instruments, addresses and failures. */
@Export
@Version("1.1.0")
@NullMarked
package io.sigdock.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
