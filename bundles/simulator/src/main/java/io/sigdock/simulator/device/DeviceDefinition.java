package io.sigdock.simulator.device;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.simulator.KeysightHardware;
import io.sigdock.api.simulator.SimulatedInstrument;
import io.sigdock.simulator.device.model.Hardware;
import io.sigdock.simulator.device.setting.LevelUnits;
import io.sigdock.simulator.device.setting.SettingRegistry;
import io.sigdock.simulator.device.setting.Units;
import io.sigdock.simulator.scpi.BlockData;
import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import io.sigdock.support.MessageText;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns a family's definition of an instrument into rows of its command table. */
final class DeviceDefinition implements SimulatedInstrument {
    private static final double HERTZ_STEP = 0.001;
    private static final double DB_STEP = 0.01;

    private final DeviceParts parts;
    private final String model;
    private final List<BlockMemory> memories = new ArrayList<>();
    private String maker = "sigdock";
    private String firmware = "1.0";
    private Set<String> options;
    private @Nullable DeviceBehavior behavior;

    DeviceDefinition(DeviceParts parts, String model, List<String> options) {
        this.parts = parts;
        this.model = model;
        this.options = new TreeSet<>(options);
    }

    String identityReply() {
        return maker + ", " + model + ", SIMULATED, " + firmware;
    }

    /** IEEE 488.2 answers 0 for no options. */
    String optionsReply() {
        return options.isEmpty() ? "0" : String.join(",", options);
    }

    DeviceBehavior behavior() {
        return behavior != null ? behavior : () -> new Emission(false, Double.NEGATIVE_INFINITY, "");
    }

    List<BlockMemory> memories() {
        return memories;
    }

    @Override
    public void identity(String newMaker, String newFirmware) {
        maker = newMaker;
        firmware = newFirmware;
    }

    @Override
    public void options(Set<String> codes) {
        options = new TreeSet<>(codes);
    }

    @Override
    public void actAs(KeysightHardware hardware) {
        actAs(hardware, false);
    }

    void actAs(KeysightHardware hardware, boolean analyzer) {
        requireNoOutput();
        behavior = new KeysightGenerator(parts, new Hardware(model, options, hardware), analyzer);
    }

    @Override
    public void output(BooleanSupplier rf, Supplier<Power> level) {
        requireNoOutput();
        behavior = () -> new Emission(rf.getAsBoolean(), level.get().dbm().doubleValue(), "");
        parts.table()
                .query(
                        ":SIMulate:AIR",
                        () -> Reply.quote("level=" + level.get().dbm().toPlainString() + " rf="
                                + (rf.getAsBoolean() ? "on" : "off")));
    }

    private void requireNoOutput() {
        if (behavior != null) {
            throw new BadInputException(
                    "The simulated " + model + " defines its output twice. Call actAs or output, once.");
        }
    }

    @Override
    public Supplier<Frequency> frequency(String header, Range<Frequency> range, Frequency preset) {
        Supplier<BigDecimal> value =
                number(header, Units.HERTZ, range.min().hertz(), range.max().hertz(), HERTZ_STEP, preset.hertz());
        return () -> new Frequency(value.get());
    }

    @Override
    public Supplier<Power> level(String header, Range<Power> range, Power preset) {
        Units dbm = new LevelUnits(() -> "DBM", () -> BigDecimal.ZERO, () -> BigDecimal.ZERO);
        Supplier<BigDecimal> value =
                number(header, dbm, range.min().dbm(), range.max().dbm(), DB_STEP, preset.dbm());
        return () -> new Power(value.get());
    }

    private Supplier<BigDecimal> number(
            String header, Units units, BigDecimal least, BigDecimal most, double step, BigDecimal preset) {
        return parts.settings()
                .number(header, units, least.doubleValue(), most.doubleValue(), step, preset.doubleValue());
    }

    @Override
    public BooleanSupplier onOff(String header) {
        return parts.settings().toggle(header, false)::get;
    }

    @Override
    public Supplier<String> text(String header) {
        SettingRegistry.Value<String> value = parts.settings().value("");
        parts.table().command(header, 1, 1, params -> value.write(params.string(0)));
        parts.table().query(header, () -> Reply.quote(value.get()));
        return value;
    }

    @Override
    public void command(String header, Consumer<Parameters> action) {
        parts.table()
                .command(
                        header,
                        0,
                        Integer.MAX_VALUE,
                        params -> run(params, given -> {
                            action.accept(given);
                            return given;
                        }));
    }

    @Override
    public void query(String header, Function<Parameters, String> answer) {
        parts.table().query(header, 0, Integer.MAX_VALUE, params -> Reply.of(run(params, answer)));
    }

    @Override
    public void blockQuery(String header, Function<Parameters, Block> answer) {
        parts.table().query(header, 0, Integer.MAX_VALUE, params -> {
            BlockData data = BlockMemory.retained(run(params, answer));
            try {
                return Reply.of(data);
            } finally {
                data.release();
            }
        });
    }

    /** A fault in a plugin's action must not end the server's thread. */
    private static <T> T run(Params params, Function<Parameters, T> action) {
        try {
            return action.apply(new CommandParameters(params));
        } catch (ScpiError e) {
            throw e;
        } catch (BadInputException e) {
            throw new ScpiError(-224, "Illegal parameter value;" + MessageText.printable(MessageText.reason(e)));
        } catch (RuntimeException e) {
            throw new ScpiError(-310, "System error;" + MessageText.printable(e.toString()));
        }
    }

    @Override
    public FileMemory memory(long capacityBytes) {
        BlockMemory memory = new BlockMemory(capacityBytes);
        memories.add(memory);
        return memory;
    }

    private record CommandParameters(Params params) implements Parameters {
        @Override
        public int count() {
            return params.size();
        }

        private int present(int index) {
            if (index >= params.size()) {
                throw new ScpiError(-109, "Missing parameter");
            }
            return index;
        }

        @Override
        public String string(int index) {
            return params.string(present(index));
        }

        @Override
        public BigDecimal number(int index) {
            return Units.RATIO.read(params.quantity(present(index)));
        }

        @Override
        public Block block(int index) {
            return BlockMemory.asBlock(params.block(present(index)));
        }
    }
}
