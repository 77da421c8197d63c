package io.sigdock.simulator.device.subsystem;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.simulator.KeysightHardware;
import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;

/** A minimal N9020A that can step through a list. No RF reaches it, so it measures its noise floor. */
public final class AnalyzerCommands {
    public static final String MODEL = "N9020A";
    public static final Set<String> OPTIONS = Set.of("506", "1EA", "UNT", "UNU");

    /** The hardware of an N5181A, whose list and triggers the analyzer uses. */
    public static final KeysightHardware HARDWARE = new KeysightHardware(
            KeysightHardware.Series.MXG,
            new Range<>(Frequency.khz(100), Frequency.ghz(6)),
            new Range<>(Power.dbm(-144), Power.dbm(23)),
            true,
            false,
            Optional.empty(),
            40_000_000,
            4_000_000_000L);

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
