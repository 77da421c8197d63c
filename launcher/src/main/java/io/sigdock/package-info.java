/** Starts sigdock inside a Java program. */
@NullMarked
package io.sigdock;

import org.jspecify.annotations.NullMarked;
