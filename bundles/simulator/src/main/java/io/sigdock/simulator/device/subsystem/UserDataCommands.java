package io.sigdock.simulator.device.subsystem;

import io.sigdock.simulator.device.memory.Directory;
import io.sigdock.simulator.device.memory.FileName;
import io.sigdock.simulator.device.memory.Memory;
import io.sigdock.simulator.device.model.EmissionReport;
import io.sigdock.simulator.device.model.Hardware;
import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.device.setting.Units;
import io.sigdock.simulator.scpi.BlockData;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Bit files, PRAM, filters and flatness corrections, and what selects them. */
public final class UserDataCommands {
    private static final String DATA = ":MEMory:DATA";
    private static final String RADIO = "[:SOURce]:RADio";
    private static final String FLATNESS = "[:SOURce]:CORRection:FLATness";
    private static final int BIT_HEADER = 10;
    private static final int MAX_TAP_VALUES = 2048;
    private static final int MAX_CORRECTIONS = 1601;
    private static final int LEAST_PRAM = 60;

    private final CommandTable table;
    private final SettingRegistry settings;
    private final Memory memory;

    private DoubleSupplier correction = () -> 0;
    private Supplier<Boolean> flatness = () -> false;
    private Supplier<Boolean> equalizer = () -> false;

    public UserDataCommands(CommandTable table, SettingRegistry settings, Memory memory) {
        this.table = table;
        this.settings = settings;
        this.memory = memory;
    }

    public void define(Hardware hardware, BasebandFormats formats) {
        defineFlatness(hardware);
        if (!hardware.hasBaseband()) {
            return;
        }
        defineFilters(hardware.isMxg());
        if (hardware.isMxg()) {
            selection("[:SOURce]:DM:INTernal:EQUalization:FILTer:SELect", Directory.FIR);
            equalizer = settings.toggle("[:SOURce]:DM:INTernal:EQUalization:FILTer:STATe", false);
            return;
        }
        defineBits();
        table.command(
                DATA + ":PRAM:FILE:BLOCk",
                2,
                2,
                params -> expand(params, params.block(1).bytes()));
        table.command(DATA + ":PRAM:FILE:LIST", 2, Integer.MAX_VALUE, params -> {
            byte[] pram = new byte[params.size() - 1];
            IntStream.range(0, pram.length).forEach(n -> pram[n] = (byte) params.mask(n + 1, 255));
            expand(params, pram);
        });
        selection(RADIO + ":CUSTom:DATA", Directory.BIN);
        selection(RADIO + ":CUSTom:DATA:PRAM", Directory.WFM1);
        selection(RADIO + ":CUSTom:FILTer", Directory.FIR);
        IntStream.range(0, 8)
                .forEach(slot -> selection(RADIO + ":GSM:SLOT" + slot + ":NORMal:ENCRyption", Directory.BIN));
        formats.add("custom", settings.toggle(RADIO + ":CUSTom[:STATe]", false));
        formats.add("gsm", settings.toggle(RADIO + ":GSM[:STATe]", false));
    }

    private static FileName name(Params params, Directory usual) {
        return FileName.parse(params.string(0), usual);
    }

    private void selection(String notation, Directory usual) {
        SettingRegistry.Value<String> selected = settings.value("");
        table.command(notation, 1, 1, params -> {
            memory.peek(name(params, usual));
            selected.set(name(params, usual).toString());
        });
        table.query(notation, () -> Reply.quote(selected.get()));
    }

    private void defineBits() {
        table.command(DATA + ":BIT", 3, 3, params -> {
            int bits = params.mask(1, Integer.MAX_VALUE);
            if (bits == 0 || bits > 8 * params.block(2).size()) {
                throw ScpiError.illegalValue();
            }
            memory.take(name(params, Directory.BIT), BlockData.written(out -> {
                out.writeShort(0x5801);
                out.writeLong(bits);
                params.block(2).open().transferTo(out);
            }));
        });
        table.query(DATA + ":BIT", 1, 1, params -> {
            byte[] file = memory.peek(name(params, Directory.BIT)).bytes();
            if (file.length <= BIT_HEADER) {
                throw Memory.invalid();
            }
            BlockData data = BlockData.of(Arrays.copyOfRange(file, BIT_HEADER, file.length));
            return new Reply(ByteBuffer.wrap(file).getLong(2) + "," + Reply.blockHeader(data), data);
        });
    }

    /** Each byte becomes a word. The real words' layout is not documented. */
    private void expand(Params params, byte[] pram) {
        if (pram.length == 0) {
            throw Memory.invalid();
        }
        memory.takePram(name(params, Directory.WFM1), BlockData.written(out -> {
            for (int n = 0; n < LEAST_PRAM || n % pram.length != 0; n++) {
                out.writeInt(pram[n % pram.length] & 0xFF);
            }
        }));
    }

    /** On an MXG, REAL or COMPlex comes before the oversampling ratio. */
    private void defineFilters(boolean typed) {
        int ratio = typed ? 2 : 1;
        table.command(
                DATA + ":FIR",
                ratio + 2,
                ratio + 1 + MAX_TAP_VALUES,
                params -> memory.writeText(
                        name(params, Directory.FIR),
                        (typed ? params.choice(1, List.of("REAL", "COMPlex")) + "," : "") + params.mask(ratio, 32) + ","
                                + IntStream.range(ratio + 1, params.size())
                                        .mapToObj(n ->
                                                Reply.real(params.quantity(n).number()))
                                        .collect(Collectors.joining(","))));
        table.query(DATA + ":FIR", 1, 1, params -> Reply.of(memory.text(name(params, Directory.FIR))));
    }

    private void defineFlatness(Hardware hardware) {
        SettingRegistry.Span frequencies =
                new SettingRegistry.Span(Units.HERTZ, hardware.minHertz(), hardware.maxHertz(), 0.001);
        SettingRegistry.Span corrections = new SettingRegistry.Span(Units.DECIBELS, -40, 40, 0.01);
        SettingRegistry.Value<String> pairs = settings.value("");
        table.command(FLATNESS + ":PRESet", () -> pairs.set(""));
        table.command(FLATNESS + ":PAIR", 2, 2, params -> {
            if (pairs.get().chars().filter(c -> c == ';').count() == MAX_CORRECTIONS) {
                throw new ScpiError(-223, "Too much data");
            }
            pairs.set(pairs.get()
                    + settings.read(frequencies, params, 0).stripTrailingZeros().toPlainString() + ","
                    + settings.read(corrections, params, 1) + ";");
        });
        table.query(
                FLATNESS + ":POINts",
                () -> Reply.integer(pairs.get().chars().filter(c -> c == ';').count()));
        table.command(
                FLATNESS + ":STORe", 1, 1, params -> memory.writeText(name(params, Directory.USERFLAT), pairs.get()));
        table.command(FLATNESS + ":LOAD", 1, 1, params -> pairs.set(memory.text(name(params, Directory.USERFLAT))));
        SettingRegistry.Value<Boolean> on = settings.toggle("[:SOURce]:CORRection[:STATe]", false);
        flatness = on;
        correction = () -> !on.get()
                ? 0
                : Stream.of(pairs.get().split(";"))
                        .filter(pair -> pair.matches("[^,]*,-?\\d+(\\.\\d+)?"))
                        .mapToDouble(pair -> Double.parseDouble(pair.substring(pair.indexOf(',') + 1)))
                        .max()
                        .orElse(0);
    }

    public void describe(EmissionReport emissionReport, boolean basebandOnAir) {
        emissionReport.putIf(flatness.get(), "flatness", "on");
        emissionReport.putIf(basebandOnAir && equalizer.get(), "equalizer", "on");
    }

    /** The largest flatness correction in force, in dB. */
    public double largestCorrection() {
        return correction.getAsDouble();
    }
}
