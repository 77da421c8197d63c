package io.sigdock.simulator.device;

import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.Reply;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Saved states, and the interfaces' settings. Those outlast a preset, and change nothing about how it is reached. */
final class SystemCommands {
    private static final String COMMUNICATE = ":SYSTem:COMMunicate";

    private SystemCommands() {}

    static void defineStates(
            CommandTable table, Panel panel, Memory memory, Runnable beforeRecall, Runnable afterRecall) {
        Function<Params, FileName> place = params -> new FileName(
                Directory.STATE,
                String.format(Locale.ROOT, "%d_%02d", params.size() == 2 ? params.mask(1, 9) : 0, params.mask(0, 99)));
        table.command("*SAV", 1, 2, params -> memory.writeText(place.apply(params), Panel.save(panel.values())));
        table.command("*RCL", 1, 2, params -> {
            String state = memory.text(place.apply(params));
            beforeRecall.run();
            panel.recallState(state);
            afterRecall.run();
        });
    }

    static void defineLists(CommandTable table, SweepPlan plan, Memory memory) {
        table.command(
                "(:MEMory|:MMEMory):STORe:LIST",
                1,
                1,
                params -> memory.writeText(FileName.parse(params.string(0), Directory.LIST), Panel.save(plan.lists())));
        table.command(
                "(:MEMory|:MMEMory):LOAD:LIST",
                1,
                1,
                params -> Panel.recall(plan.lists(), memory.text(FileName.parse(params.string(0), Directory.LIST))));
    }

    /** {@code lasting} is a panel that is never preset. */
    static void defineInterfaces(CommandTable table, Panel lasting, Hardware hardware) {
        lasting.number(COMMUNICATE + ":GPIB:ADDRess", Units.COUNT, 0, 30, 1, 19);
        lasting.choice(
                COMMUNICATE + ":LAN:CONFig",
                hardware.isMxg() ? new String[] {"AUTO", "MANual", "DHCP", "AIP"} : new String[] {"DHCP", "MANual"});
        Map.of("IP", "0.0.0.0", "SUBNet", "0.0.0.0", "GATeway", "0.0.0.0", "HOSTname", "simulated")
                .forEach((node, preset) -> {
                    Panel.Value<String> text = lasting.value(preset);
                    table.command(COMMUNICATE + ":LAN:" + node, 1, 1, params -> text.set(params.string(0)));
                    table.query(COMMUNICATE + ":LAN:" + node, () -> Reply.quote(text.get()));
                });
        if (!hardware.isMxg()) {
            lasting.number(COMMUNICATE + ":SERial:BAUD", Units.COUNT, 300, 57_600, 1, 9600);
            lasting.toggle(COMMUNICATE + ":SERial:ECHO", false);
        }
    }
}
