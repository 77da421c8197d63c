package io.sigdock.simulator.device.setting;

import io.sigdock.simulator.device.memory.Memory;
import io.sigdock.simulator.device.status.StatusSystem;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Defines settings. One call gives a setting its command, its query, its preset and its place in a saved state. */
public final class SettingRegistry {
    private final CommandTable table;
    private final StatusSystem status;
    private final List<Value<?>> values;
    private final List<Value<?>> appended;
    private final boolean appendsAll;

    /** The present value of a setting. */
    public static final class Value<T> implements Supplier<T> {
        private final T preset;
        private T value;
        private Supplier<T> inOlderStates;
        private Consumer<T> afterWrite = was -> {};

        private Value(T preset) {
            this.preset = preset;
            this.value = preset;
            this.inOlderStates = () -> preset;
        }

        @Override
        public T get() {
            return value;
        }

        public void set(T next) {
            value = next;
        }

        /** Gets the old value after a command has set it, to change coupled settings. A recall does not run it. */
        public void afterWrite(Consumer<T> coupling) {
            afterWrite = coupling;
        }

        /** The value after recalling a state that was saved before this setting existed. The default is the preset. */
        public void inOlderStates(Supplier<T> implied) {
            inOlderStates = implied;
        }

        /** Sets it as its command does. */
        public void write(T next) {
            T was = value;
            value = next;
            afterWrite.accept(was);
        }

        private void imply() {
            value = inOlderStates.get();
        }

        private void reset() {
            value = preset;
        }

        public String text() {
            return value instanceof List<?> list
                    ? list.stream().map(Object::toString).collect(Collectors.joining(","))
                    : value.toString();
        }

        @SuppressWarnings("unchecked") // the preset has the value's type
        public void restore(String text) {
            try {
                value = (T)
                        (preset instanceof Boolean
                                ? Boolean.valueOf(text)
                                : preset instanceof BigDecimal
                                        ? new BigDecimal(text)
                                        : preset instanceof List
                                                ? Stream.of(text.split(","))
                                                        .map(BigDecimal::new)
                                                        .toList()
                                                : text);
            } catch (NumberFormatException e) {
                throw Memory.invalid();
            }
        }
    }

    /** The values that a numeric setting takes. */
    public record Span(Units units, double least, double most, double resolution) {}

    public SettingRegistry(CommandTable table, StatusSystem status) {
        this.table = table;
        this.status = status;
        values = new ArrayList<>();
        appended = new ArrayList<>();
        appendsAll = false;
    }

    private SettingRegistry(SettingRegistry whole) {
        table = whole.table;
        status = whole.status;
        values = whole.values;
        appended = whole.appended;
        appendsAll = true;
    }

    /** The same registry, but every value defined through it is {@linkplain #append appended}. */
    public SettingRegistry appending() {
        return new SettingRegistry(this);
    }

    public void preset() {
        values().forEach(Value::reset);
    }

    public List<Value<?>> values() {
        return Stream.concat(values.stream(), appended.stream()).toList();
    }

    /** Moves a value to the end of a saved state, so that states saved before it existed still recall. */
    public <T> Value<T> append(Value<T> value) {
        values.remove(value);
        appended.add(value);
        return value;
    }

    /** Values that the state is too old to hold are preset. */
    public void recallState(String file) {
        List<Value<?>> all = values();
        int held =
                (int) Math.max(values.size(), Math.min(all.size(), file.lines().count()));
        recall(all.subList(0, held), file);
        all.subList(held, all.size()).forEach(Value::imply);
    }

    /** The text that saves these values in a file. */
    public static String save(List<? extends Value<?>> values) {
        return values.stream().map(value -> value.text() + "\n").collect(Collectors.joining());
    }

    public static void recall(List<? extends Value<?>> values, String file) {
        List<String> lines = file.lines().toList();
        if (lines.size() != values.size()) {
            throw Memory.invalid();
        }
        IntStream.range(0, lines.size()).forEach(n -> values.get(n).restore(lines.get(n)));
    }

    public <T> Value<T> value(T preset) {
        Value<T> value = new Value<>(preset);
        values.add(value);
        return appendsAll ? append(value) : value;
    }

    public Value<Boolean> toggle(String notation, boolean preset) {
        Value<Boolean> state = value(preset);
        table.command(notation, 1, 1, params -> state.write(params.bool(0)));
        table.query(notation, () -> state.get() ? "1" : "0");
        return state;
    }

    /** The first alternative is the preset. */
    public Value<String> choice(String notation, String... alternatives) {
        Value<String> chosen = value(Params.shortForm(alternatives[0]));
        table.command(notation, 1, 1, params -> chosen.write(params.choice(0, List.of(alternatives))));
        table.query(notation, chosen);
        return chosen;
    }

    public Value<BigDecimal> number(
            String notation, Units units, double least, double most, double resolution, double preset) {
        return number(notation, new Span(units, least, most, resolution), preset);
    }

    public Value<BigDecimal> number(String notation, Span span, double preset) {
        Value<BigDecimal> value = value(BigDecimal.valueOf(preset));
        Function<Params, BigDecimal> byName = params -> {
            String name = params.choice(0, List.of("MINimum", "MAXimum", "DEFault"));
            boolean least = name.equals("MIN") != span.units().isReversed();
            return BigDecimal.valueOf(name.equals("DEF") ? preset : least ? span.least() : span.most());
        };
        table.command(
                notation,
                1,
                1,
                params -> value.write(
                        params.is(0, "MINimum|MAXimum|DEFault") ? byName.apply(params) : read(span, params, 0)));
        table.query(
                notation,
                0,
                1,
                params -> Reply.of(answer(span, params.size() == 0 ? value.get() : byName.apply(params))));
        return value;
    }

    public Value<List<BigDecimal>> numbers(String notation, Span span, double preset, int most) {
        Value<List<BigDecimal>> list = value(List.of(BigDecimal.valueOf(preset)));
        table.command(notation, 1, Integer.MAX_VALUE, params -> {
            if (params.size() > most) {
                throw new ScpiError(-223, "Too much data");
            }
            list.set(IntStream.range(0, params.size())
                    .mapToObj(n -> read(span, params, n))
                    .toList());
        });
        table.query(
                notation,
                () -> list.get().stream().map(value -> answer(span, value)).collect(Collectors.joining(",")));
        table.query(notation + ":POINts", () -> Reply.integer(list.get().size()));
        return list;
    }

    /** A value out of range is clipped and applied, with an error in the queue, as on the real ones. */
    public BigDecimal read(Span span, Params params, int index) {
        BigDecimal step = BigDecimal.valueOf(span.resolution());
        BigDecimal rounded = span.units()
                .read(params.quantity(index))
                .divide(step, 0, RoundingMode.HALF_EVEN)
                .multiply(step);
        BigDecimal clipped = rounded.max(BigDecimal.valueOf(span.least())).min(BigDecimal.valueOf(span.most()));
        if (rounded.compareTo(clipped) != 0) {
            status.report(new ScpiError(
                    -222,
                    "Data out of range;value clipped to " + (rounded.compareTo(clipped) > 0 ? "upper" : "lower")
                            + " limit."));
        }
        return clipped;
    }

    private static String answer(Span span, BigDecimal value) {
        return span.units() == Units.COUNT
                ? Reply.integer(value.longValue())
                : Reply.real(span.units().report(value));
    }
}
