/** Results, notes and progress on the terminal, as text or JSON. */
@NullMarked
package io.sigdock.cli.output;

import org.jspecify.annotations.NullMarked;
