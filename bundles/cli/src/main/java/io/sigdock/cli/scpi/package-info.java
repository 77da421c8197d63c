/** The commands that send raw SCPI and bus operations. */
@NullMarked
package io.sigdock.cli.scpi;

import org.jspecify.annotations.NullMarked;
