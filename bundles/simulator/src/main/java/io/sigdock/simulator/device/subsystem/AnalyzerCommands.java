package io.sigdock.simulator.device.subsystem;

import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import java.math.BigDecimal;
import java.util.Collections;

/** Just enough of an N9020A to walk a list. No RF reaches it, so it measures its noise floor. */
public final class AnalyzerCommands {
    public static final String MODEL = "N9020A";

    private AnalyzerCommands() {}

    public static void define(CommandTable table, SettingRegistry settings, SweepSettings plan, SweepRun sweep) {
        sweep.endWithLastPoint();
        settings.choice(":INSTrument[:SELect]", "SA");
        table.command(":CONFigure:LIST", plan::useList);
        table.command(":INITiate:LIST", sweep::initiate);
        table.query(":FETCh:LIST", () -> {
            if (!sweep.hasFinished()) {
                throw new ScpiError(-230, "Data corrupt or stale");
            }
            return String.join(",", Collections.nCopies(plan.dwells().size(), Reply.real(BigDecimal.valueOf(-90))));
        });
    }
}
