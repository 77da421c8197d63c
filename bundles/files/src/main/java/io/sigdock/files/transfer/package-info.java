/** Moves the bytes of files to, from and within a generator. */
@NullMarked
package io.sigdock.files.transfer;

import org.jspecify.annotations.NullMarked;
