/** Reads the cells of {@code .xlsx} workbooks. */
@NullMarked
package io.sigdock.spreadsheet;

import org.jspecify.annotations.NullMarked;
