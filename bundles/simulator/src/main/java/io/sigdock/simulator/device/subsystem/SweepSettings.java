package io.sigdock.simulator.device.subsystem;

import io.sigdock.simulator.device.model.EmissionReport;
import io.sigdock.simulator.device.model.Hardware;
import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.device.setting.Units;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The settings of step and list sweeps. */
public final class SweepSettings {
    private static final String SOURCE = "[:SOURce]";
    private static final int LIST_POINTS = 1601;

    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    final SettingRegistry.Value<String> trigger;
    final SettingRegistry.Value<String> pointTrigger;
    final SettingRegistry.Value<String> direction;

    private final OutputCommands output;
    private final SettingRegistry.Value<String> type;
    private final SettingRegistry.Value<String> dwellType;
    private final SettingRegistry.Value<BigDecimal> points;
    private final SettingRegistry.Value<BigDecimal> dwell;
    private final SettingRegistry.Value<List<BigDecimal>> frequencies;
    private final SettingRegistry.Value<List<BigDecimal>> levels;
    private final SettingRegistry.Value<List<BigDecimal>> dwells;
    private final SettingRegistry.Value<BigDecimal> startLevel;
    private final SettingRegistry.Value<BigDecimal> stopLevel;
    private final SettingRegistry.Value<BigDecimal> start;
    private final SettingRegistry.Value<BigDecimal> stop;
    private final SettingRegistry.Value<String> mode;
    private final SettingRegistry.Value<BigDecimal> manualPoint;
    private final Supplier<String> spacing;

    public SweepSettings(CommandTable table, SettingRegistry settings, Hardware hardware, OutputCommands output) {
        this.output = output;
        SettingRegistry.Span times = hardware.isMxg()
                ? new SettingRegistry.Span(Units.SECONDS, 1e-4, 100, 1e-6)
                : new SettingRegistry.Span(Units.SECONDS, 1e-3, 60, 1e-3);
        String[] triggers = ("IMMediate BUS EXTernal KEY" + (hardware.isMxg() ? " LAN ALARm" : "")).split(" ", -1);
        trigger = settings.choice(":TRIGger[:SEQuence]:SOURce", triggers);
        pointTrigger = settings.choice(SOURCE + ":LIST:TRIGger:SOURce", triggers);
        direction = settings.choice(SOURCE + ":LIST:DIRection", "UP", "DOWN");
        type = settings.choice(SOURCE + ":LIST:TYPE", "STEP", "LIST");
        dwellType = settings.choice(SOURCE + ":LIST:DWELl:TYPE", "LIST", "STEP");
        points = settings.number(SOURCE + ":SWEep:POINts", Units.COUNT, 2, 65_535, 1, 101);
        dwell = settings.number(SOURCE + ":SWEep:DWELl[1]", times, 2e-3);
        frequencies =
                settings.numbers(SOURCE + ":LIST:FREQuency", output.frequencies(), hardware.maxHertz(), LIST_POINTS);
        levels = settings.numbers(SOURCE + ":LIST:POWer", output.levels(), hardware.minDbm(), LIST_POINTS);
        dwells = settings.numbers(SOURCE + ":LIST:DWELl", times, 2e-3, LIST_POINTS);
        mode = settings.choice(SOURCE + "(:LIST|:SWEep):MODE", "AUTO", "MANual");
        manualPoint = settings.append(settings.number(SOURCE + "(:LIST|:SWEep):MANual", Units.COUNT, 1, 65_535, 1, 1));
        spacing = hardware.isMxg()
                ? settings.append(settings.choice(SOURCE + ":SWEep:SPACing", "LINear", "LOGarithmic"))
                : () -> "LIN";
        settings.choice(SOURCE + ":SWEep:GENeration", "STEPped");
        settings.toggle(SOURCE + ":LIST:RETRace", true);
        startLevel = settings.number(SOURCE + ":POWer:STARt", output.levels(), hardware.minDbm());
        stopLevel = settings.number(SOURCE + ":POWer:STOP", output.levels(), hardware.minDbm());
        if (hardware.has("007")) {
            // Whether it controls a second PSG's sweep.
            settings.toggle(SOURCE + ":SWEep:CONTrol:STATe", false);
        }
        start = settings.number(SOURCE + ":FREQuency:STARt", output.frequencies(), hardware.maxHertz());
        stop = settings.number(SOURCE + ":FREQuency:STOP", output.frequencies(), hardware.maxHertz());
        defineCentre(table, settings, hardware);
    }

    private void defineCentre(CommandTable table, SettingRegistry settings, Hardware hardware) {
        table.query(
                SOURCE + ":FREQuency:CENTer",
                () -> Reply.real(output.frequencies()
                        .units()
                        .report(start.get().add(stop.get()).divide(TWO))));
        table.command(SOURCE + ":FREQuency:CENTer", 1, 1, params -> {
            BigDecimal centre = settings.read(output.frequencies(), params, 0);
            BigDecimal half = stop.get()
                    .subtract(start.get())
                    .abs()
                    .divide(TWO)
                    .min(centre.subtract(BigDecimal.valueOf(hardware.minHertz())))
                    .min(BigDecimal.valueOf(hardware.maxHertz()).subtract(centre));
            start.set(centre.subtract(half));
            stop.set(centre.add(half));
        });
    }

    private boolean sweepsFrequency() {
        return Set.of("LIST", "SWE").contains(output.frequencyMode().get());
    }

    private boolean sweepsLevel() {
        return output.levelMode().get().equals("LIST");
    }

    List<SettingRegistry.Value<List<BigDecimal>>> lists() {
        return List.of(frequencies, levels, dwells);
    }

    /** The fixed level, or the highest of a level sweep. */
    public BigDecimal highestLevel() {
        if (!sweepsLevel()) {
            return output.level().get();
        }
        return type.get().equals("STEP") ? startLevel.get().max(stopLevel.get()) : Collections.max(levels.get());
    }

    void useList() {
        type.set("LIST");
        output.frequencyMode().set("LIST");
    }

    /** In manual mode the output stays at one point, and no sweep runs. */
    boolean isOn() {
        return (sweepsFrequency() || sweepsLevel()) && mode.get().equals("AUTO");
    }

    public void describe(EmissionReport emissionReport) {
        boolean logarithmic =
                sweepsFrequency() && type.get().equals("STEP") && spacing.get().equals("LOG");
        emissionReport.put(
                "frequency",
                sweepsFrequency()
                        ? swept(frequencies.get(), start.get(), stop.get(), logarithmic)
                        : EmissionReport.plain(output.frequency().get()));
        emissionReport.put(
                "level",
                sweepsLevel()
                        ? swept(levels.get(), startLevel.get(), stopLevel.get(), false)
                        : EmissionReport.plain(output.level().get()));
        if (isOn()) {
            emissionReport.putIf(logarithmic, "sweep-spacing", "log");
            emissionReport.putIf(!trigger.get().equals("IMM"), "sweep-trigger", trigger.get());
            emissionReport.putIf(!pointTrigger.get().equals("IMM"), "point-trigger", pointTrigger.get());
        }
    }

    /** The word {@code swept}, or in manual mode the value at the chosen point. */
    private String swept(List<BigDecimal> list, BigDecimal first, BigDecimal last, boolean logarithmic) {
        if (isOn()) {
            return "swept";
        }
        int index = manualPoint.get().intValue() - 1;
        if (type.get().equals("LIST")) {
            return EmissionReport.plain(list.get(Math.min(index, list.size() - 1)));
        }
        double part = Math.min(1, index / (points.get().doubleValue() - 1));
        double from = first.doubleValue();
        double to = last.doubleValue();
        double value = logarithmic ? from * Math.pow(to / from, part) : from + (to - from) * part;
        return EmissionReport.plain(BigDecimal.valueOf(Math.round(value * 100), 2));
    }

    /** The seconds at each point. */
    List<BigDecimal> dwells() {
        if (type.get().equals("STEP")) {
            return Collections.nCopies(points.get().intValue(), dwell.get());
        }
        List<BigDecimal> times = dwellType.get().equals("LIST") ? dwells.get() : List.of(dwell.get());
        int[] lengths = IntStream.of(
                        sweepsFrequency() ? frequencies.get().size() : 1,
                        sweepsLevel() ? levels.get().size() : 1,
                        times.size())
                .filter(length -> length > 1)
                .distinct()
                .toArray();
        if (lengths.length > 1) {
            throw new ScpiError(-226, "Lists not same length");
        }
        return times.size() > 1 || lengths.length == 0 ? times : Collections.nCopies(lengths[0], times.get(0));
    }
}
