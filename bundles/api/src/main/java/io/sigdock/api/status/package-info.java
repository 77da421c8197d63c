/** The status registers, in words. */
@Export
@Version("1.0.0")
@NullMarked
package io.sigdock.api.status;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
