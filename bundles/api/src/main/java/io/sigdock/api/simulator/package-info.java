/** Simulated generators that other programs can connect to. */
@Export
@Version("1.1.0")
@NullMarked
package io.sigdock.api.simulator;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
