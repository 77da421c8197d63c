/** Downloads and selects user data and flatness corrections. */
@NullMarked
package io.sigdock.files.data;

import org.jspecify.annotations.NullMarked;
