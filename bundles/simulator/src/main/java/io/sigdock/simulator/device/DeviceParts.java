package io.sigdock.simulator.device;

import io.sigdock.simulator.device.model.Timing;
import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.device.status.StatusSystem;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Interpreter;
import java.util.function.Consumer;

/**
 * The parts that every simulated instrument has, to which a model adds its commands.
 *
 * @param later runs a step of a timer with the device locked
 */
record DeviceParts(
        Interpreter device,
        CommandTable table,
        StatusSystem status,
        SettingRegistry settings,
        Timing timing,
        Consumer<Runnable> later) {}
