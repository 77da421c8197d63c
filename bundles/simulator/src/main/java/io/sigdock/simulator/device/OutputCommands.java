package io.sigdock.simulator.device;

import io.sigdock.simulator.scpi.CommandTable;
import java.util.Set;

/** Frequency, level, the RF switch, the leveling loop and the reference. */
record OutputCommands(
        Panel.Span frequencies, Panel.Span levels, Panel.Value<String> frequencyMode, Panel.Value<String> levelMode) {
    static OutputCommands define(CommandTable table, Panel panel, Hardware hardware) {
        boolean psg = hardware.series() == Hardware.Series.PSG;
        Units level = new LevelUnits(panel.choice(":UNIT:POWer", "DBM", "DBUV", "DBUVEMF", "V", "VEMF"));
        Panel.Span frequencies =
                new Panel.Span(Units.HERTZ, hardware.minHertz(), hardware.maxHertz(), psg ? 0.001 : 0.01);
        Panel.Span levels = new Panel.Span(
                level, hardware.minDbm(), hardware.maxDbm(), hardware.series() == Hardware.Series.ESG ? 0.02 : 0.01);
        panel.number("[:SOURce]:FREQuency[:CW|:FIXed]", frequencies, hardware.maxHertz());
        panel.number("[:SOURce]:POWer[:LEVel][:IMMediate][:AMPLitude]", levels, hardware.minDbm());
        panel.number("[:SOURce]:PHASe[:ADJust]", Units.RADIANS, -3.142, 3.142, 0.001, 0);
        panel.toggle(":OUTPut[:STATe]", false);
        panel.toggle(":OUTPut:MODulation[:STATe]", true);
        panel.toggle("[:SOURce]:POWer:ALC[:STATe]", true);
        if (!Set.of("N5183A", "E8257D").contains(hardware.model()) || hardware.has("1E1")) {
            panel.toggle("[:SOURce]:POWer:ATTenuation:AUTO", true);
            panel.number("[:SOURce]:POWer:ATTenuation", Units.DECIBELS, 0, psg ? 115 : 130, 5, 115);
        }
        panel.toggle("[:SOURce]:ROSCillator:SOURce:AUTO", true);
        table.query("[:SOURce]:ROSCillator:SOURce", () -> "INT");
        if (hardware.isMxg() && hardware.has("1ER")) {
            panel.number("[:SOURce]:ROSCillator:FREQuency:EXTernal", Units.HERTZ, 1e6, 50e6, 0.1, 10e6);
        }
        panel.toggle(":DISPlay:REMote", false);
        String[] modes = psg && hardware.has("007")
                ? new String[] {"CW", "FIXed", "LIST", "SWEep"}
                : new String[] {"CW", "FIXed", "LIST"};
        return new OutputCommands(
                frequencies,
                levels,
                panel.choice("[:SOURce]:FREQuency:MODE", modes),
                panel.choice("[:SOURce]:POWer:MODE", "FIXed", "LIST"));
    }
}
