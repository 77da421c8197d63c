package io.sigdock.simulator.device;

import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Reply;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;

/** Frequency, level, the RF and modulation switches, the leveling loop and the reference. */
record OutputCommands(
        Panel.Span frequencies,
        Panel.Span levels,
        Panel.Value<String> frequencyMode,
        Panel.Value<String> levelMode,
        Panel.Value<BigDecimal> frequency,
        Panel.Value<BigDecimal> level,
        Panel.Value<Boolean> rf,
        Panel.Value<Boolean> modulation,
        Leveling leveling) {
    static OutputCommands define(CommandTable table, Panel panel, Hardware hardware) {
        boolean psg = hardware.series() == Hardware.Series.PSG;
        Units units = levelUnits(table, panel);
        Panel.Span frequencies = new Panel.Span(
                FrequencyUnits.define(panel.appending(), hardware),
                hardware.minHertz(),
                hardware.maxHertz(),
                psg ? 0.001 : 0.01);
        Panel.Span levels = new Panel.Span(
                units, hardware.minDbm(), hardware.maxDbm(), hardware.series() == Hardware.Series.ESG ? 0.02 : 0.01);
        Panel.Value<BigDecimal> frequency =
                panel.number("[:SOURce]:FREQuency[:CW|:FIXed]", frequencies, hardware.maxHertz());
        Panel.Value<BigDecimal> level =
                panel.number("[:SOURce]:POWer[:LEVel][:IMMediate][:AMPLitude]", levels, hardware.minDbm());
        panel.number("[:SOURce]:PHASe[:ADJust]", Units.RADIANS, -3.142, 3.142, 0.001, 0);
        Panel.Value<Boolean> rf = panel.toggle(":OUTPut[:STATe]", false);
        Panel.Value<Boolean> modulation = panel.toggle(":OUTPut:MODulation[:STATe]", true);
        Leveling leveling = new Leveling(
                table, panel, hardware, rf, () -> Air.plain(frequency.get()) + "," + Air.plain(level.get()));
        panel.toggle("[:SOURce]:ROSCillator:SOURce:AUTO", true);
        panel.append(panel.choice("[:SOURce]:ROSCillator:SOURce", "INTernal", "EXTernal"));
        if (hardware.isMxg() && hardware.has("1ER")) {
            panel.number("[:SOURce]:ROSCillator:FREQuency:EXTernal", Units.HERTZ, 1e6, 50e6, 0.1, 10e6);
        } else {
            table.query("[:SOURce]:ROSCillator:FREQuency:EXTernal", () -> Reply.real(BigDecimal.valueOf(10e6)));
        }
        panel.toggle(":DISPlay:REMote", false);
        String[] modes = psg && hardware.has("007")
                ? new String[] {"CW", "FIXed", "LIST", "SWEep"}
                : new String[] {"CW", "FIXed", "LIST"};
        return new OutputCommands(
                frequencies,
                levels,
                panel.choice("[:SOURce]:FREQuency:MODE", modes),
                panel.choice("[:SOURce]:POWer:MODE", "FIXed", "LIST"),
                frequency,
                level,
                rf,
                modulation,
                leveling);
    }

    private static Units levelUnits(CommandTable table, Panel panel) {
        String power = "[:SOURce]:POWer";
        Panel.Value<Boolean> relative = panel.append(panel.toggle(power + ":REFerence:STATe", false));
        Panel.Value<String> absolute = panel.value("DBM");
        Supplier<String> unit = () -> relative.get() ? "DB" : absolute.get();
        table.query(":UNIT:POWer", unit);
        table.command(":UNIT:POWer", 1, 1, params -> {
            String chosen = params.choice(0, List.of("DBM", "DBUV", "DBUVEMF", "V", "VEMF", "DB"));
            relative.set(chosen.equals("DB"));
            absolute.set(relative.get() ? absolute.get() : chosen);
        });
        Units plain = new LevelUnits(() -> "DBM", () -> BigDecimal.ZERO, () -> BigDecimal.ZERO);
        return new LevelUnits(
                unit,
                panel.append(panel.number(
                        power + "[:LEVel][:IMMediate][:AMPLitude]:OFFSet", Units.DECIBELS, -200, 200, 0.01, 0)),
                panel.append(panel.number(power + ":REFerence", plain, -400, 300, 0.01, 0)));
    }
}
