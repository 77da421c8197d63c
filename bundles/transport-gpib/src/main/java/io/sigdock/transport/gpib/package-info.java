/** GPIB through linux-gpib or NI-488.2. */
@NullMarked
package io.sigdock.transport.gpib;

import org.jspecify.annotations.NullMarked;
