package io.sigdock.simulator.device.status;

import io.sigdock.simulator.device.model.Hardware;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.ScpiError;
import java.util.List;

/** The commands that raise and clear status conditions: the simulator's own, and the real remedies. */
public final class FaultCommands {
    private record Fault(String notation, String group, int bit) {}

    private static final List<String> GROUPS =
            List.of("OPERation", "BASeband", "QUEStionable", "POWer", "FREQuency", "MODulation", "CALibration", "BERT");
    private static final List<Fault> NAMED = List.of(
            new Fault("UNLeveled", "POW", 1),
            new Fault("REVerse", "POW", 0),
            new Fault("UNLOcked", "FREQ", 0),
            new Fault("REFerence", "FREQ", 1),
            new Fault("COLD", "QUES", 4));

    private FaultCommands() {}

    public static void define(CommandTable table, StatusSystem status, Hardware hardware) {
        table.command(
                ":SIMulate:CONDition",
                3,
                3,
                params -> status.group(params.choice(0, GROUPS)).set(params.mask(1, 14), params.bool(2)));
        table.command(":SIMulate:FAULt", 2, 2, params -> {
            Fault fault = NAMED.stream()
                    .filter(each -> params.is(0, each.notation()))
                    .findFirst()
                    .orElseThrow(ScpiError::illegalValue);
            status.group(fault.group()).set(fault.bit(), params.bool(1));
        });
        table.command(":OUTPut:PROTection:CLEar", () -> status.group("POW").set(0, false));
        if (hardware.vector()) {
            table.command(":CALibration:IQ", () -> {
                // It runs, which latches its event, and succeeds, which clears an earlier failure.
                status.group("OPER").set(0, true);
                status.group("OPER").set(0, false);
                status.group("CAL").set(0, false);
            });
        }
    }
}
