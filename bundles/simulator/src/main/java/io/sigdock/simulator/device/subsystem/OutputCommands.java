package io.sigdock.simulator.device.subsystem;

import io.sigdock.api.simulator.KeysightHardware;
import io.sigdock.simulator.device.model.EmissionReport;
import io.sigdock.simulator.device.model.Hardware;
import io.sigdock.simulator.device.setting.FrequencyUnits;
import io.sigdock.simulator.device.setting.LevelUnits;
import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.device.setting.Units;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Reply;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;

/** Frequency, level, the RF and modulation switches, the leveling loop and the reference. */
public record OutputCommands(
        SettingRegistry.Span frequencies,
        SettingRegistry.Span levels,
        SettingRegistry.Value<String> frequencyMode,
        SettingRegistry.Value<String> levelMode,
        SettingRegistry.Value<BigDecimal> frequency,
        SettingRegistry.Value<BigDecimal> level,
        SettingRegistry.Value<Boolean> rf,
        SettingRegistry.Value<Boolean> modulation,
        Leveling leveling) {
    public static OutputCommands define(CommandTable table, SettingRegistry settings, Hardware hardware) {
        boolean psg = hardware.series() == KeysightHardware.Series.PSG;
        Units units = levelUnits(table, settings);
        SettingRegistry.Span frequencies = new SettingRegistry.Span(
                FrequencyUnits.define(settings.appending(), hardware),
                hardware.minHertz(),
                hardware.maxHertz(),
                psg ? 0.001 : 0.01);
        SettingRegistry.Span levels = new SettingRegistry.Span(
                units,
                hardware.minDbm(),
                hardware.maxDbm(),
                hardware.series() == KeysightHardware.Series.ESG ? 0.02 : 0.01);
        SettingRegistry.Value<BigDecimal> frequency =
                settings.number("[:SOURce]:FREQuency[:CW|:FIXed]", frequencies, hardware.maxHertz());
        SettingRegistry.Value<BigDecimal> level =
                settings.number("[:SOURce]:POWer[:LEVel][:IMMediate][:AMPLitude]", levels, hardware.minDbm());
        settings.number("[:SOURce]:PHASe[:ADJust]", Units.RADIANS, -3.142, 3.142, 0.001, 0);
        SettingRegistry.Value<Boolean> rf = settings.toggle(":OUTPut[:STATe]", false);
        SettingRegistry.Value<Boolean> modulation = settings.toggle(":OUTPut:MODulation[:STATe]", true);
        Leveling leveling = new Leveling(
                table,
                settings,
                hardware,
                rf,
                () -> EmissionReport.plain(frequency.get()) + "," + EmissionReport.plain(level.get()));
        settings.toggle("[:SOURce]:ROSCillator:SOURce:AUTO", true);
        settings.append(settings.choice("[:SOURce]:ROSCillator:SOURce", "INTernal", "EXTernal"));
        if (hardware.isMxg() && hardware.has("1ER")) {
            settings.number("[:SOURce]:ROSCillator:FREQuency:EXTernal", Units.HERTZ, 1e6, 50e6, 0.1, 10e6);
        } else {
            table.query("[:SOURce]:ROSCillator:FREQuency:EXTernal", () -> Reply.real(BigDecimal.valueOf(10e6)));
        }
        settings.toggle(":DISPlay:REMote", false);
        String[] modes = psg && hardware.has("007")
                ? new String[] {"CW", "FIXed", "LIST", "SWEep"}
                : new String[] {"CW", "FIXed", "LIST"};
        return new OutputCommands(
                frequencies,
                levels,
                settings.choice("[:SOURce]:FREQuency:MODE", modes),
                settings.choice("[:SOURce]:POWer:MODE", "FIXed", "LIST"),
                frequency,
                level,
                rf,
                modulation,
                leveling);
    }

    private static Units levelUnits(CommandTable table, SettingRegistry settings) {
        String power = "[:SOURce]:POWer";
        SettingRegistry.Value<Boolean> relative = settings.append(settings.toggle(power + ":REFerence:STATe", false));
        SettingRegistry.Value<String> absolute = settings.value("DBM");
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
                settings.append(settings.number(
                        power + "[:LEVel][:IMMediate][:AMPLitude]:OFFSet", Units.DECIBELS, -200, 200, 0.01, 0)),
                settings.append(settings.number(power + ":REFerence", plain, -400, 300, 0.01, 0)));
    }
}
