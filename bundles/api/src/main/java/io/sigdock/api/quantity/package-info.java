/** Decimal quantities that keep every digit and ignore the locale. */
@Export
@Version("1.0.0")
@NullMarked
package io.sigdock.api.quantity;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
