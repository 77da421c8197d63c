package io.sigdock.simulator.device;

import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.ScpiError;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** AM, FM, phase and pulse modulation, and the LF output. What a unit lacks is an undefined header. */
final class ModulationCommands {
    private static final String SOURCE = "[:SOURce]";

    /** Each modulation's switch, by its key in {@code :SIM:AIR?}. */
    private final Map<String, Panel.Value<Boolean>> states = new TreeMap<>();

    void define(CommandTable table, Panel panel, Hardware hardware) {
        if (hardware.hasAnalogModulation()) {
            analog(table, panel, hardware, "");
            if (!hardware.isMxg()) {
                lowFrequencyOutput(panel);
                analog(table, panel.appending(), hardware, "2");
            }
        }
        if (hardware.hasPulseModulation()) {
            pulse(panel, hardware);
        }
        if (hardware.vector() && !hardware.isMxg()) {
            states.put("wideband-am", panel.append(panel.toggle(SOURCE + ":AM:WIDeband:STATe", false)));
        }
    }

    /** For while modulation is on. */
    void describe(Air air) {
        states.forEach((key, on) -> air.putIf(on.get(), key, "on"));
    }

    /** {@code path} is empty for the first path. */
    private void analog(CommandTable table, Panel panel, Hardware hardware, String path) {
        String suffix = path.isEmpty() ? "[1]" : path;
        String am = ":AM" + suffix;
        String fm = ":FM" + suffix;
        String pm = ":PM" + suffix;
        String[] sources = hardware.isMxg()
                ? new String[] {"INTernal", "EXTernal"}
                : new String[] {"INTernal[1]", "INTernal2", "EXTernal[1]", "EXTernal2"};
        for (String kind : List.of(am, fm, pm)) {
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
        states.put("am" + path, panel.toggle(SOURCE + am + ":STATe", false));
        panel.number(SOURCE + am + "[:DEPTh][:LINear]", Units.PERCENT, 0, 100, 0.1, 0.1);
        panel.number(SOURCE + fm + "[:DEViation]", Units.HERTZ, 0, 20e6, 0.1, 1e3);
        panel.number(SOURCE + pm + "[:DEViation]", Units.RADIANS, 0, 20, 0.001, 0);
        states.put("fm" + path, exclusive(table, fm + ":STATe", panel.value(false), "pm"));
        states.put("pm" + path, exclusive(table, pm + ":STATe", panel.value(false), "fm"));
    }

    private static void lowFrequencyOutput(Panel panel) {
        panel.toggle(SOURCE + ":LFOutput:STATe", false);
        panel.choice(SOURCE + ":LFOutput:SOURce", "INTernal[1]", "INTernal2", "FUNCtion[1]", "FUNCtion2");
        panel.number(SOURCE + ":LFOutput:AMPLitude", Units.VOLTS_PEAK, 0, 3.5, 0.001, 0);
        String function = SOURCE + ":LFOutput:FUNCtion[1]";
        panel.append(panel.number(function + ":FREQuency", Units.HERTZ, 0.1, 1e6, 0.1, 400));
        panel.append(panel.choice(
                function + ":SHAPe",
                "SINE",
                "DUALsine",
                "SWEPtsine",
                "TRIangle",
                "SQUare",
                "RAMP",
                "PULSe",
                "NOISe",
                "DC"));
    }

    private boolean isOn(String key) {
        return states.containsKey(key) && states.get(key).get();
    }

    private Panel.Value<Boolean> exclusive(
            CommandTable table, String notation, Panel.Value<Boolean> own, String other) {
        table.query(SOURCE + notation, () -> own.get() ? "1" : "0");
        table.command(SOURCE + notation, 1, 1, params -> {
            if (params.bool(0) && (isOn(other) || isOn(other + "2"))) {
                throw new ScpiError(-221, "Settings conflict;FM and PM exclude each other.");
            }
            own.set(params.bool(0));
        });
        return own;
    }

    private void pulse(Panel panel, Hardware hardware) {
        String pulse = SOURCE + ":PULM";
        states.put("pulse", panel.toggle(pulse + ":STATe", false));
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
