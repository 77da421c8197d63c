package io.sigdock.simulator.device;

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
final class SweepPlan {
    private static final String SOURCE = "[:SOURce]";
    private static final int LIST_POINTS = 1601;

    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    final Panel.Value<String> trigger;
    final Panel.Value<String> pointTrigger;
    final Panel.Value<String> direction;

    private final OutputCommands output;
    private final Panel.Value<String> type;
    private final Panel.Value<String> dwellType;
    private final Panel.Value<BigDecimal> points;
    private final Panel.Value<BigDecimal> dwell;
    private final Panel.Value<List<BigDecimal>> frequencies;
    private final Panel.Value<List<BigDecimal>> levels;
    private final Panel.Value<List<BigDecimal>> dwells;
    private final Panel.Value<BigDecimal> startLevel;
    private final Panel.Value<BigDecimal> stopLevel;
    private final Panel.Value<BigDecimal> start;
    private final Panel.Value<BigDecimal> stop;
    private final Panel.Value<String> mode;
    private final Panel.Value<BigDecimal> manualPoint;
    private final Supplier<String> spacing;

    SweepPlan(CommandTable table, Panel panel, Hardware hardware, OutputCommands output) {
        this.output = output;
        Panel.Span times = hardware.isMxg()
                ? new Panel.Span(Units.SECONDS, 1e-4, 100, 1e-6)
                : new Panel.Span(Units.SECONDS, 1e-3, 60, 1e-3);
        String[] triggers = ("IMMediate BUS EXTernal KEY" + (hardware.isMxg() ? " LAN ALARm" : "")).split(" ", -1);
        trigger = panel.choice(":TRIGger[:SEQuence]:SOURce", triggers);
        pointTrigger = panel.choice(SOURCE + ":LIST:TRIGger:SOURce", triggers);
        direction = panel.choice(SOURCE + ":LIST:DIRection", "UP", "DOWN");
        type = panel.choice(SOURCE + ":LIST:TYPE", "STEP", "LIST");
        dwellType = panel.choice(SOURCE + ":LIST:DWELl:TYPE", "LIST", "STEP");
        points = panel.number(SOURCE + ":SWEep:POINts", Units.COUNT, 2, 65_535, 1, 101);
        dwell = panel.number(SOURCE + ":SWEep:DWELl[1]", times, 2e-3);
        frequencies = panel.numbers(SOURCE + ":LIST:FREQuency", output.frequencies(), hardware.maxHertz(), LIST_POINTS);
        levels = panel.numbers(SOURCE + ":LIST:POWer", output.levels(), hardware.minDbm(), LIST_POINTS);
        dwells = panel.numbers(SOURCE + ":LIST:DWELl", times, 2e-3, LIST_POINTS);
        mode = panel.choice(SOURCE + "(:LIST|:SWEep):MODE", "AUTO", "MANual");
        manualPoint = panel.append(panel.number(SOURCE + "(:LIST|:SWEep):MANual", Units.COUNT, 1, 65_535, 1, 1));
        spacing = hardware.isMxg()
                ? panel.append(panel.choice(SOURCE + ":SWEep:SPACing", "LINear", "LOGarithmic"))
                : () -> "LIN";
        panel.choice(SOURCE + ":SWEep:GENeration", "STEPped");
        panel.toggle(SOURCE + ":LIST:RETRace", true);
        startLevel = panel.number(SOURCE + ":POWer:STARt", output.levels(), hardware.minDbm());
        stopLevel = panel.number(SOURCE + ":POWer:STOP", output.levels(), hardware.minDbm());
        if (hardware.has("007")) {
            // Whether it controls a second PSG's sweep.
            panel.toggle(SOURCE + ":SWEep:CONTrol:STATe", false);
        }
        start = panel.number(SOURCE + ":FREQuency:STARt", output.frequencies(), hardware.maxHertz());
        stop = panel.number(SOURCE + ":FREQuency:STOP", output.frequencies(), hardware.maxHertz());
        defineCentre(table, panel, hardware);
    }

    private void defineCentre(CommandTable table, Panel panel, Hardware hardware) {
        table.query(
                SOURCE + ":FREQuency:CENTer",
                () -> Reply.real(output.frequencies()
                        .units()
                        .report(start.get().add(stop.get()).divide(TWO))));
        table.command(SOURCE + ":FREQuency:CENTer", 1, 1, params -> {
            BigDecimal centre = panel.read(output.frequencies(), params, 0);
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

    List<Panel.Value<List<BigDecimal>>> lists() {
        return List.of(frequencies, levels, dwells);
    }

    /** The fixed level, or the highest of a level sweep. */
    BigDecimal highestLevel() {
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

    void describe(Air air) {
        boolean logarithmic =
                sweepsFrequency() && type.get().equals("STEP") && spacing.get().equals("LOG");
        air.put(
                "frequency",
                sweepsFrequency()
                        ? swept(frequencies.get(), start.get(), stop.get(), logarithmic)
                        : Air.plain(output.frequency().get()));
        air.put(
                "level",
                sweepsLevel()
                        ? swept(levels.get(), startLevel.get(), stopLevel.get(), false)
                        : Air.plain(output.level().get()));
        if (isOn()) {
            air.putIf(logarithmic, "sweep-spacing", "log");
            air.putIf(!trigger.get().equals("IMM"), "sweep-trigger", trigger.get());
            air.putIf(!pointTrigger.get().equals("IMM"), "point-trigger", pointTrigger.get());
        }
    }

    /** The word {@code swept}, or in manual mode the value at the chosen point. */
    private String swept(List<BigDecimal> list, BigDecimal first, BigDecimal last, boolean logarithmic) {
        if (isOn()) {
            return "swept";
        }
        int index = manualPoint.get().intValue() - 1;
        if (type.get().equals("LIST")) {
            return Air.plain(list.get(Math.min(index, list.size() - 1)));
        }
        double part = Math.min(1, index / (points.get().doubleValue() - 1));
        double from = first.doubleValue();
        double to = last.doubleValue();
        double value = logarithmic ? from * Math.pow(to / from, part) : from + (to - from) * part;
        return Air.plain(BigDecimal.valueOf(Math.round(value * 100), 2));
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
