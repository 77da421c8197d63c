/** The commands that set, read, sweep and check a generator. */
@NullMarked
package io.sigdock.cli.generator;

import org.jspecify.annotations.NullMarked;
