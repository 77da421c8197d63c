/** Sets an MXG and an analyzer up for events. */
@NullMarked
package io.sigdock.lxi.scpi;

import org.jspecify.annotations.NullMarked;
