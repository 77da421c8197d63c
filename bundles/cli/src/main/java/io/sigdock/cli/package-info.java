/** The command line: one component for each command, and the dispatcher that finds them. */
@NullMarked
package io.sigdock.cli;

import org.jspecify.annotations.NullMarked;
