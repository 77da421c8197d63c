/** Reads what user data is made from, and designs equalizers. */
@NullMarked
package io.sigdock.waveform.data;

import org.jspecify.annotations.NullMarked;
