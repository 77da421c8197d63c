/** LXI event messages. */
@NullMarked
package io.sigdock.lxi.event;

import org.jspecify.annotations.NullMarked;
