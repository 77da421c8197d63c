/** SigMF recordings. */
@NullMarked
package io.sigdock.waveform.sigmf;

import org.jspecify.annotations.NullMarked;
