/** The long-running lab controller. */
@Export
@Version("1.0.0")
@NullMarked
package io.sigdock.api.lab;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
