/** What a plugin implements. Each interface is a whiteboard service: register it and it is used. */
@Export
@Version("1.1.0")
@NullMarked
package io.sigdock.api.spi;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
