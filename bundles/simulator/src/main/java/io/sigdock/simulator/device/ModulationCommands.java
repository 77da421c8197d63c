package io.sigdock.simulator.device;

import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.ScpiError;
import java.util.List;

/** AM, FM, phase and pulse modulation, and the LF output. What a unit lacks is an undefined header. */
final class ModulationCommands {
    private static final String SOURCE = "[:SOURce]";

    private ModulationCommands() {}

    static void define(CommandTable table, Panel panel, Hardware hardware) {
        boolean esg = hardware.series() == Hardware.Series.ESG;
        if (esg || hardware.has("UNT")) {
            analog(table, panel, hardware);
        }
        if (esg || hardware.has("UNU") || hardware.has("UNW")) {
            pulse(panel, hardware);
        }
    }

    private static void analog(CommandTable table, Panel panel, Hardware hardware) {
        String[] sources = hardware.isMxg()
                ? new String[] {"INTernal", "EXTernal"}
                : new String[] {"INTernal[1]", "INTernal2", "EXTernal[1]", "EXTernal2"};
        for (String kind : List.of(":AM[1]", ":FM[1]", ":PM[1]")) {
            panel.choice(SOURCE + kind + ":SOURce", sources);
            panel.number(
                    SOURCE + kind + ":INTernal[1]:FREQuency", Units.HERTZ, 0.1, hardware.isMxg() ? 2e6 : 1e6, 0.1, 400);
            panel.choice(SOURCE + kind + ":EXTernal[1]:COUPling", "DC", "AC");
            if (!hardware.isMxg()) {
                panel.choice(SOURCE + kind + ":EXTernal2:COUPling", "DC", "AC");
                panel.choice(
                        SOURCE + kind + ":INTernal[1]:FUNCtion:SHAPe",
                        "SINE",
                        "TRIangle",
                        "SQUare",
                        "RAMP",
                        "NOISe",
                        "DUALsine",
                        "SWEPtsine");
            }
        }
        panel.toggle(SOURCE + ":AM[1]:STATe", false);
        panel.number(SOURCE + ":AM[1][:DEPTh][:LINear]", Units.PERCENT, 0, 100, 0.1, 0.1);
        panel.number(SOURCE + ":FM[1][:DEViation]", Units.HERTZ, 0, 20e6, 0.1, 1e3);
        panel.number(SOURCE + ":PM[1][:DEViation]", Units.RADIANS, 0, 20, 0.001, 0);
        Panel.Value<Boolean> fm = panel.value(false);
        Panel.Value<Boolean> pm = panel.value(false);
        exclusive(table, ":FM[1]:STATe", fm, pm);
        exclusive(table, ":PM[1]:STATe", pm, fm);
        if (!hardware.isMxg()) {
            panel.toggle(SOURCE + ":LFOutput:STATe", false);
            panel.choice(SOURCE + ":LFOutput:SOURce", "INTernal[1]", "INTernal2", "FUNCtion[1]", "FUNCtion2");
            panel.number(SOURCE + ":LFOutput:AMPLitude", Units.VOLTS_PEAK, 0, 3.5, 0.001, 0);
        }
    }

    private static void exclusive(
            CommandTable table, String notation, Panel.Value<Boolean> own, Panel.Value<Boolean> other) {
        table.query(SOURCE + notation, () -> own.get() ? "1" : "0");
        table.command(SOURCE + notation, 1, 1, params -> {
            if (params.bool(0) && other.get()) {
                throw new ScpiError(-221, "Settings conflict;FM and PM exclude each other.");
            }
            own.set(params.bool(0));
        });
    }

    private static void pulse(Panel panel, Hardware hardware) {
        String pulse = SOURCE + ":PULM";
        panel.toggle(pulse + ":STATe", false);
        panel.number(pulse + ":INTernal[1]:FREQuency", Units.HERTZ, 0.1, 10e6, 0.1, 400);
        panel.number(pulse + ":INTernal[1]:PERiod", Units.SECONDS, 70e-9, 42, 10e-9, 4e-6);
        panel.number(pulse + ":INTernal[1]:PWIDth", Units.SECONDS, 10e-9, 42, 10e-9, 2e-6);
        if (hardware.series() == Hardware.Series.ESG) {
            panel.choice(pulse + ":SOURce", "INTernal", "EXTernal[1]", "EXTernal2");
            panel.choice(pulse + ":INTernal[1]:FUNCtion:SHAPe", "PULSe", "SQUare");
        } else {
            panel.choice(
                    pulse + ":SOURce",
                    hardware.has("007")
                            ? new String[] {"INTernal", "EXTernal", "SCALar"}
                            : new String[] {"INTernal", "EXTernal"});
            panel.choice(pulse + ":SOURce:INTernal", "FRUN", "SQUare", "TRIGgered", "DOUBlet", "GATEd");
            panel.number(pulse + ":INTernal[1]:DELay", Units.SECONDS, 0, 42, 10e-9, 0);
        }
    }
}
