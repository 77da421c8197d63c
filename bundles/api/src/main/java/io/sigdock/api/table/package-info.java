/** Choosing what to read of a table, and reading workbooks. */
@Export
@Version("1.1.0")
@NullMarked
package io.sigdock.api.table;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
