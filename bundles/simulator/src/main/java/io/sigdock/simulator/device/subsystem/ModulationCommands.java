package io.sigdock.simulator.device.subsystem;

import io.sigdock.api.simulator.KeysightHardware;
import io.sigdock.simulator.device.model.EmissionReport;
import io.sigdock.simulator.device.model.Hardware;
import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.device.setting.Units;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.ScpiError;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** AM, FM, phase and pulse modulation, and the LF output. The commands of missing options are undefined headers. */
public final class ModulationCommands {
    private static final String SOURCE = "[:SOURce]";

    /** Each modulation's switch, by its key in {@code :SIM:AIR?}. */
    private final Map<String, SettingRegistry.Value<Boolean>> states = new TreeMap<>();

    public void define(CommandTable table, SettingRegistry settings, Hardware hardware) {
        if (hardware.hasAnalogModulation()) {
            analog(table, settings, hardware, "");
            if (!hardware.isMxg()) {
                lowFrequencyOutput(settings);
                analog(table, settings.appending(), hardware, "2");
            }
        }
        if (hardware.hasPulseModulation()) {
            pulse(settings, hardware);
        }
        if (hardware.vector() && !hardware.isMxg()) {
            states.put("wideband-am", settings.append(settings.toggle(SOURCE + ":AM:WIDeband:STATe", false)));
        }
    }

    /** For while modulation is on. */
    public void describe(EmissionReport emissionReport) {
        states.forEach((key, on) -> emissionReport.putIf(on.get(), key, "on"));
    }

    /** {@code path} is empty for the first path. */
    private void analog(CommandTable table, SettingRegistry settings, Hardware hardware, String path) {
        String suffix = path.isEmpty() ? "[1]" : path;
        String am = ":AM" + suffix;
        String fm = ":FM" + suffix;
        String pm = ":PM" + suffix;
        String[] sources = hardware.isMxg()
                ? new String[] {"INTernal", "EXTernal"}
                : new String[] {"INTernal[1]", "INTernal2", "EXTernal[1]", "EXTernal2"};
        for (String kind : List.of(am, fm, pm)) {
            settings.choice(SOURCE + kind + ":SOURce", sources);
            settings.number(
                    SOURCE + kind + ":INTernal[1]:FREQuency", Units.HERTZ, 0.1, hardware.isMxg() ? 2e6 : 1e6, 0.1, 400);
            settings.choice(SOURCE + kind + ":EXTernal[1]:COUPling", "DC", "AC");
            if (!hardware.isMxg()) {
                settings.choice(SOURCE + kind + ":EXTernal2:COUPling", "DC", "AC");
                settings.choice(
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
        states.put("am" + path, settings.toggle(SOURCE + am + ":STATe", false));
        settings.number(SOURCE + am + "[:DEPTh][:LINear]", Units.PERCENT, 0, 100, 0.1, 0.1);
        settings.number(SOURCE + fm + "[:DEViation]", Units.HERTZ, 0, 20e6, 0.1, 1e3);
        settings.number(SOURCE + pm + "[:DEViation]", Units.RADIANS, 0, 20, 0.001, 0);
        states.put("fm" + path, exclusive(table, fm + ":STATe", settings.value(false), "pm"));
        states.put("pm" + path, exclusive(table, pm + ":STATe", settings.value(false), "fm"));
    }

    private static void lowFrequencyOutput(SettingRegistry settings) {
        settings.toggle(SOURCE + ":LFOutput:STATe", false);
        settings.choice(SOURCE + ":LFOutput:SOURce", "INTernal[1]", "INTernal2", "FUNCtion[1]", "FUNCtion2");
        settings.number(SOURCE + ":LFOutput:AMPLitude", Units.VOLTS_PEAK, 0, 3.5, 0.001, 0);
        String function = SOURCE + ":LFOutput:FUNCtion[1]";
        settings.append(settings.number(function + ":FREQuency", Units.HERTZ, 0.1, 1e6, 0.1, 400));
        settings.append(settings.choice(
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

    private SettingRegistry.Value<Boolean> exclusive(
            CommandTable table, String notation, SettingRegistry.Value<Boolean> own, String other) {
        table.query(SOURCE + notation, () -> own.get() ? "1" : "0");
        table.command(SOURCE + notation, 1, 1, params -> {
            if (params.bool(0) && (isOn(other) || isOn(other + "2"))) {
                throw new ScpiError(-221, "Settings conflict;FM and PM exclude each other.");
            }
            own.set(params.bool(0));
        });
        return own;
    }

    private void pulse(SettingRegistry settings, Hardware hardware) {
        String pulse = SOURCE + ":PULM";
        states.put("pulse", settings.toggle(pulse + ":STATe", false));
        settings.number(pulse + ":INTernal[1]:FREQuency", Units.HERTZ, 0.1, 10e6, 0.1, 400);
        settings.number(pulse + ":INTernal[1]:PERiod", Units.SECONDS, 70e-9, 42, 10e-9, 4e-6);
        settings.number(pulse + ":INTernal[1]:PWIDth", Units.SECONDS, 10e-9, 42, 10e-9, 2e-6);
        if (hardware.series() == KeysightHardware.Series.ESG) {
            settings.choice(pulse + ":SOURce", "INTernal", "EXTernal[1]", "EXTernal2");
            settings.choice(pulse + ":INTernal[1]:FUNCtion:SHAPe", "PULSe", "SQUare");
        } else {
            settings.choice(
                    pulse + ":SOURce",
                    hardware.has("007")
                            ? new String[] {"INTernal", "EXTernal", "SCALar"}
                            : new String[] {"INTernal", "EXTernal"});
            settings.choice(pulse + ":SOURce:INTernal", "FRUN", "SQUare", "TRIGgered", "DOUBlet", "GATEd");
            settings.number(pulse + ":INTernal[1]:DELay", Units.SECONDS, 0, 42, 10e-9, 0);
        }
    }
}
