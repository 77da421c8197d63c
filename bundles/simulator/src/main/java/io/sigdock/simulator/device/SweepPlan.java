package io.sigdock.simulator.device;

import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Set;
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
        panel.choice(SOURCE + "(:LIST|:SWEep):MODE", "AUTO");
        panel.choice(SOURCE + ":SWEep:GENeration", "STEPped");
        panel.toggle(SOURCE + ":LIST:RETRace", true);
        startLevel = panel.number(SOURCE + ":POWer:STARt", output.levels(), hardware.minDbm());
        stopLevel = panel.number(SOURCE + ":POWer:STOP", output.levels(), hardware.minDbm());
        if (hardware.has("007")) {
            // Whether it controls a second PSG's sweep.
            panel.toggle(SOURCE + ":SWEep:CONTrol:STATe", false);
        }
        defineEnds(table, panel, hardware);
    }

    private void defineEnds(CommandTable table, Panel panel, Hardware hardware) {
        Panel.Value<BigDecimal> start =
                panel.number(SOURCE + ":FREQuency:STARt", output.frequencies(), hardware.maxHertz());
        Panel.Value<BigDecimal> stop =
                panel.number(SOURCE + ":FREQuency:STOP", output.frequencies(), hardware.maxHertz());
        table.query(
                SOURCE + ":FREQuency:CENTer",
                () -> Reply.real(start.get().add(stop.get()).divide(TWO)));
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

    boolean isOn() {
        return sweepsFrequency() || sweepsLevel();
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
