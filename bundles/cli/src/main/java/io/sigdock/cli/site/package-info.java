/** The commands about the controller itself: its servers, its bundles and discovery. */
@NullMarked
package io.sigdock.cli.site;

import org.jspecify.annotations.NullMarked;
