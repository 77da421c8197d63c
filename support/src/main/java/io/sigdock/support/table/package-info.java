/** Finds the tables, titles and numbers in CSV files and workbooks. */
@NullMarked
package io.sigdock.support.table;

import org.jspecify.annotations.NullMarked;
