/** A connection to an instrument, and the IEEE 488.2 messages that cross it. */
@Export
@Version("1.1.0")
@NullMarked
package io.sigdock.api.scpi;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
