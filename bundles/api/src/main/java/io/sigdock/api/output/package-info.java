/** RF safety: the output gate of an instrument, the site's limits, and switching off. */
@Export
@Version("1.0.0")
@NullMarked
package io.sigdock.api.output;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
