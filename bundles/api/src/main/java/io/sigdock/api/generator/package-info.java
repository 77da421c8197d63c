/** Signal generators, and the data that describes their models. */
@Export
@Version("1.1.0")
@NullMarked
package io.sigdock.api.generator;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
