/** The PSG family. */
@NullMarked
package io.sigdock.family.psg;

import org.jspecify.annotations.NullMarked;
