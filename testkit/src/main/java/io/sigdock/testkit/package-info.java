/** For testing transports and drivers without an instrument. It shares no code with the core. */
@NullMarked
package io.sigdock.testkit;

import org.jspecify.annotations.NullMarked;
