/** Reads sweep lists as spreadsheets save them. */
@NullMarked
package io.sigdock.generator.list;

import org.jspecify.annotations.NullMarked;
