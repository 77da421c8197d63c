/** User data: bit patterns, PRAM, filters and flatness corrections. */
@Export
@Version("1.1.0")
@NullMarked
package io.sigdock.api.data;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
