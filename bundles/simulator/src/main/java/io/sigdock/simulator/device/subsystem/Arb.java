package io.sigdock.simulator.device.subsystem;

import static java.util.Objects.requireNonNull;

import io.sigdock.simulator.device.memory.Directory;
import io.sigdock.simulator.device.memory.FileName;
import io.sigdock.simulator.device.memory.Memory;
import io.sigdock.simulator.device.memory.SequenceFiles;
import io.sigdock.simulator.device.model.EmissionReport;
import io.sigdock.simulator.device.model.Hardware;
import io.sigdock.simulator.device.model.Timing;
import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.device.setting.Units;
import io.sigdock.simulator.device.status.StatusSystem;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The arbitrary waveform player. Selecting a waveform keeps every setting that its header does not hold. */
public final class Arb {
    private static final String ARB = "[:SOURce]:RADio:ARB";
    private static final String[] MARKERS = {"NONE", "M1", "M2", "M3", "M4"};
    private static final String UNSPECIFIED = "UNSPecified";

    private final SettingRegistry settings;
    private final Memory memory;
    private final StatusSystem status;
    private final Timing timing;
    private final SequenceFiles sequences;
    private final SettingRegistry.Value<String> selected;
    private final SettingRegistry.Value<Boolean> on;
    private final SettingRegistry.Value<BigDecimal> scaling;
    private final SettingRegistry.Value<String> triggerType;
    private final SettingRegistry.Value<String> continuousType;
    private final SettingRegistry.Value<String> triggerSource;
    private final SettingRegistry.Value<Boolean> triggered;
    private final SettingRegistry.Span clock;
    private final SettingRegistry.Span percent = new SettingRegistry.Span(Units.PERCENT, 1, 100, 0.01);

    /** The settings that a header can hold, by their names in it. */
    private final Map<String, SettingRegistry.Value<?>> saved = new TreeMap<>();

    public Arb(
            CommandTable table,
            SettingRegistry settings,
            Hardware hardware,
            Memory memory,
            StatusSystem status,
            BasebandFormats formats,
            Timing timing) {
        this.timing = timing;
        this.settings = settings;
        this.memory = memory;
        this.status = status;
        sequences = new SequenceFiles(table, memory);
        selected = settings.value("");
        on = settings.value(false);
        formats.add(BasebandFormats.PLAYER, on);
        triggered = settings.append(settings.value(false));
        clock = new SettingRegistry.Span(Units.HERTZ, hardware.isMxg() ? 100 : 1, hardware.maxClock(), 0.001);
        scaling = settings.number(ARB + ":RSCaling", percent, 70);
        saved.put("rate", settings.number(ARB + "(:SCLock:RATE|:CLOCk:SRATe)", clock, hardware.maxClock()));
        saved.put("scaling", scaling);
        saved.put("pulse", settings.choice(ARB + ":MDEStination:PULSe", MARKERS));
        saved.put("alcHold", settings.choice(ARB + ":MDEStination:ALCHold", MARKERS));
        saved.put("altPower", settings.choice(ARB + ":MDEStination:AAMPlitude", MARKERS));
        IntStream.rangeClosed(1, 4)
                .forEach(marker -> saved.put(
                        "polarity" + marker,
                        settings.choice(
                                ARB + ":MPOLarity:MARKer" + (marker == 1 ? "[1]" : marker), "POSitive", "NEGative")));
        triggerType = settings.choice(ARB + ":TRIGger:TYPE", "CONTinuous", "SINGle", "GATE", "SADVance");
        continuousType = settings.choice(ARB + ":TRIGger:TYPE:CONTinuous[:TYPE]", "FREE", "TRIGger", "RESet");
        settings.choice(ARB + ":TRIGger:TYPE:GATE[:ACTive]", "HIGH", "LOW");
        settings.choice(ARB + ":TRIGger:TYPE:SADVance[:TYPE]", "CONTinuous", "SINGle");
        triggerSource = settings.choice(ARB + ":TRIGger[:SOURce]", "KEY", "BUS", "EXTernal");
        settings.choice(ARB + ":TRIGger[:SOURce]:EXTernal:SLOPe", "NEGative", "POSitive");
        settings.choice(ARB + ":RETRigger", "ON", "OFF", "IMMediate");
    }

    public void define(CommandTable table) {
        memory.lockWhile(file -> on.get()
                && selection()
                        .filter(top ->
                                top.equals(file) || sequences.waveforms(top).contains(file))
                        .isPresent());
        table.command(ARB + ":WAVeform", 1, 1, params -> {
            // An E443xB pair is converted on arrival, but may still be selected by its old name.
            FileName file = name(params);
            select(file.directory() == Directory.ARBI ? file.in(Directory.WFM1) : file);
        });
        table.query(
                ARB + ":WAVeform",
                () -> Reply.quote(selection().map(FileName::toString).orElse("")));
        table.command(ARB + "[:STATe]", 1, 1, params -> play(params.bool(0)));
        table.query(ARB + "[:STATe]", () -> on.get() ? "1" : "0");
        table.command(ARB + ":HEADer:WRITe", 13, 13, this::writeHeader);
        table.command(ARB + ":HEADer:SAVE", () -> {
            Map<String, String> header = header(required());
            saved.forEach((key, value) -> header.put(key, value.text()));
            store(required(), header);
        });
        table.command(ARB + ":HEADer:CLEar", () -> store(required(), Map.of()));
        table.command(ARB + ":HEADer:RMS", 2, 2, params -> {
            Map<String, String> header = header(name(params));
            header.compute(
                    "rms",
                    (key, old) -> params.is(1, UNSPECIFIED)
                            ? null
                            : params.quantity(1).number().toPlainString());
            store(name(params), header);
        });
        table.query(
                ARB + ":HEADer:RMS",
                1,
                1,
                params -> Reply.of(header(name(params)).getOrDefault("rms", "UNSP")));
    }

    /** The file that is playing, or an empty text. */
    public String playing() {
        return on.get() ? selected.get() : "";
    }

    /** The size of the waveforms that are playing. */
    public long playingBytes() {
        return on.get() ? selection().map(this::bytes).orElse(0L) : 0;
    }

    private long bytes(FileName file) {
        return sequences.waveforms(file).stream()
                .filter(memory::exists)
                .mapToLong(each -> memory.peek(each).size())
                .sum();
    }

    /** A bus trigger. Only a continuous waveform keeps playing after it. */
    public void trigger() {
        triggered.set(triggered.get() || (on.get() && triggerSource.get().equals("BUS")));
    }

    /** Adds the player's settings to the report. Call it only if its signal reaches the output. */
    public void describe(EmissionReport emissionReport) {
        boolean running =
                triggerType.get().equals("CONT") && (continuousType.get().equals("FREE") || triggered.get());
        emissionReport.put("waveform", selected.get());
        emissionReport.put("sample-clock", EmissionReport.plain(new BigDecimal(setting("rate"))));
        emissionReport.put("scaling", EmissionReport.plain(scaling.get()));
        emissionReport.put("player", running ? "running" : "waiting");
        describeRouting(emissionReport, "blanking", setting("pulse"));
        describeRouting(emissionReport, "alternate-amplitude", setting("altPower"));
        if (!emissionReport.has("alc")) {
            describeRouting(emissionReport, "alc-hold", setting("alcHold"));
        }
    }

    private void describeRouting(EmissionReport emissionReport, String key, String marker) {
        if (marker.matches("M[1-4]")) {
            emissionReport.put(
                    key, marker + (setting("polarity" + marker.substring(1)).equals("NEG") ? "-inverted" : ""));
        }
    }

    private String setting(String name) {
        return requireNonNull(saved.get(name)).text();
    }

    private static FileName name(Params params) {
        return FileName.parse(params.string(0), Directory.WFM1);
    }

    private Optional<FileName> selection() {
        return Optional.of(selected.get())
                .filter(name -> !name.isEmpty())
                .map(name -> FileName.parse(name, Directory.WFM1))
                .filter(memory::exists);
    }

    private FileName required() {
        return selection().orElseThrow(() -> new ScpiError(-221, "Settings conflict;no waveform is selected."));
    }

    private void select(FileName file) {
        if (!sequences.waveforms(file).stream()
                .allMatch(each -> each.directory() == Directory.WFM1 && memory.exists(each))) {
            throw Memory.notFound();
        }
        selected.set(file.toString());
        triggered.set(false);
        timing.spend(Timing.Operation.SELECT, bytes(file));
        header(file)
                .forEach((key, text) -> Optional.ofNullable(saved.get(key)).ifPresent(value -> value.restore(text)));
    }

    private void play(boolean state) {
        Set<FileName> waveforms = state ? sequences.waveforms(required()) : Set.of();
        triggered.set(triggered.get() && state && on.get());
        if (state && !on.get()) {
            timing.spend(Timing.Operation.PLAYER_ON, bytes(required()));
        }
        on.write(state);
        if (waveforms.stream()
                .anyMatch(
                        file -> Dac.overRanges(memory.peek(file), scaling.get().doubleValue() / 100))) {
            status.report(new ScpiError(628, "Baseband generator DAC over range"));
        }
    }

    private void writeHeader(Params params) {
        memory.peek(name(params));
        Map<String, String> header = new TreeMap<>();
        BiConsumer<Integer, Map.Entry<String, Supplier<Object>>> field = (index, entry) -> {
            if (!params.is(index, UNSPECIFIED)) {
                header.put(entry.getKey(), entry.getValue().get().toString());
            }
        };
        header.put("description", params.string(1).replaceAll("[^ -~]", " "));
        field.accept(2, Map.entry("rate", () -> settings.read(clock, params, 2)));
        field.accept(3, Map.entry("scaling", () -> settings.read(percent, params, 3)));
        IntStream.rangeClosed(1, 4)
                .forEach(marker -> field.accept(
                        4,
                        Map.entry(
                                "polarity" + marker,
                                () -> SequenceFiles.markers(params, 4).contains("M" + marker) ? "NEG" : "POS")));
        Map.of(5, "alcHold", 6, "altPower", 7, "pulse")
                .forEach((index, key) ->
                        field.accept(index, Map.entry(key, () -> params.choice(index, List.of(MARKERS)))));
        Map.of(11, "peak", 12, "rms")
                .forEach((index, key) -> field.accept(
                        index, Map.entry(key, () -> params.quantity(index).number())));
        store(name(params), header);
    }

    /** A sequence keeps its header in its own file, below its steps. */
    private static FileName headerFile(FileName file) {
        return file.directory().holdsWaveforms() ? file.companions().get(1) : file;
    }

    private Map<String, String> header(FileName file) {
        memory.peek(file);
        return (memory.exists(headerFile(file)) ? memory.text(headerFile(file)) : "")
                .lines()
                .map(line -> line.split("=", 2))
                .filter(pair -> pair.length == 2)
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (first, second) -> second, TreeMap::new));
    }

    private void store(FileName file, Map<String, String> header) {
        String steps = file.directory() == Directory.SEQ ? sequences.steps(file) : "";
        timing.spend(Timing.Operation.HEADER_SAVE, bytes(file));
        memory.rewriteText(
                headerFile(file),
                steps + "\n"
                        + header.entrySet().stream()
                                .map(field -> field.getKey() + "=" + field.getValue() + "\n")
                                .collect(Collectors.joining()));
    }
}
