package io.sigdock.simulator.device.subsystem;

import io.sigdock.simulator.device.memory.Directory;
import io.sigdock.simulator.device.memory.FileName;
import io.sigdock.simulator.device.memory.Memory;
import io.sigdock.simulator.device.model.Hardware;
import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.device.setting.Units;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.Reply;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Saved states, and the interface settings. The interface settings survive a preset, and do not affect the servers. */
public final class SystemCommands {
    private static final String COMMUNICATE = ":SYSTem:COMMunicate";

    private SystemCommands() {}

    public static void defineStates(
            CommandTable table, SettingRegistry settings, Memory memory, Runnable beforeRecall, Runnable afterRecall) {
        Function<Params, FileName> place = params -> new FileName(
                Directory.STATE,
                String.format(Locale.ROOT, "%d_%02d", params.size() == 2 ? params.mask(1, 9) : 0, params.mask(0, 99)));
        table.command(
                "*SAV", 1, 2, params -> memory.writeText(place.apply(params), SettingRegistry.save(settings.values())));
        table.command("*RCL", 1, 2, params -> {
            String state = memory.text(place.apply(params));
            beforeRecall.run();
            settings.recallState(state);
            afterRecall.run();
        });
    }

    public static void defineLists(CommandTable table, SweepSettings plan, Memory memory) {
        table.command(
                "(:MEMory|:MMEMory):STORe:LIST",
                1,
                1,
                params -> memory.writeText(
                        FileName.parse(params.string(0), Directory.LIST), SettingRegistry.save(plan.lists())));
        table.command(
                "(:MEMory|:MMEMory):LOAD:LIST",
                1,
                1,
                params -> SettingRegistry.recall(
                        plan.lists(), memory.text(FileName.parse(params.string(0), Directory.LIST))));
    }

    /** {@code lasting} is a registry that is never preset. */
    public static void defineInterfaces(CommandTable table, SettingRegistry lasting, Hardware hardware) {
        lasting.number(COMMUNICATE + ":GPIB:ADDRess", Units.COUNT, 0, 30, 1, 19);
        lasting.choice(
                COMMUNICATE + ":LAN:CONFig",
                hardware.isMxg() ? new String[] {"AUTO", "MANual", "DHCP", "AIP"} : new String[] {"DHCP", "MANual"});
        Map.of("IP", "0.0.0.0", "SUBNet", "0.0.0.0", "GATeway", "0.0.0.0", "HOSTname", "simulated")
                .forEach((node, preset) -> {
                    SettingRegistry.Value<String> text = lasting.value(preset);
                    table.command(COMMUNICATE + ":LAN:" + node, 1, 1, params -> text.set(params.string(0)));
                    table.query(COMMUNICATE + ":LAN:" + node, () -> Reply.quote(text.get()));
                });
        if (!hardware.isMxg()) {
            lasting.number(COMMUNICATE + ":SERial:BAUD", Units.COUNT, 300, 57_600, 1, 9600);
            lasting.toggle(COMMUNICATE + ":SERial:ECHO", false);
        }
    }
}
