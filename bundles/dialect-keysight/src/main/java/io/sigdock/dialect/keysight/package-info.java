/** The dialect that the Agilent and Keysight families share. */
@NullMarked
package io.sigdock.dialect.keysight;

import org.jspecify.annotations.NullMarked;
