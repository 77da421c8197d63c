/** Embeds Felix, starts a profile and watches the deploy folder. Not API: use {@link io.sigdock.Sigdock}. */
@NullMarked
package io.sigdock.launcher;

import org.jspecify.annotations.NullMarked;
