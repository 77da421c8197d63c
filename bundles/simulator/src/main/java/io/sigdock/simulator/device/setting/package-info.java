/** Settings, with their units, presets and saved states. */
@NullMarked
package io.sigdock.simulator.device.setting;

import org.jspecify.annotations.NullMarked;
