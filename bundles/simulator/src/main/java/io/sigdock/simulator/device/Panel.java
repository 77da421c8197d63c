package io.sigdock.simulator.device;

import static java.util.Objects.requireNonNull;

import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns one line for each setting into its command, its query, its preset and its place in a saved state. */
final class Panel {
    private final CommandTable table;
    private final Status status;
    private final List<Value<?>> values = new ArrayList<>();
    private final List<Value<?>> appended = new ArrayList<>();

    /** The present value of a setting. */
    static final class Value<T> implements Supplier<T> {
        private final T preset;
        private T value;

        private Value(T preset) {
            this.preset = preset;
            this.value = preset;
        }

        @Override
        public T get() {
            return value;
        }

        void set(T next) {
            value = next;
        }

        private void reset() {
            value = preset;
        }

        String text() {
            return value instanceof List<?> list
                    ? list.stream().map(Object::toString).collect(Collectors.joining(","))
                    : value.toString();
        }

        @SuppressWarnings("unchecked") // the preset has the value's type
        void restore(String text) {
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
    record Span(Units units, double least, double most, double resolution) {}

    Panel(CommandTable table, Status status) {
        this.table = table;
        this.status = status;
    }

    void preset() {
        values().forEach(Value::reset);
    }

    List<Value<?>> values() {
        return Stream.concat(values.stream(), appended.stream()).toList();
    }

    /** Moves a value to the end of a saved state, so that states saved before it existed still recall. */
    <T> Value<T> append(Value<T> value) {
        values.remove(value);
        appended.add(value);
        return value;
    }

    /** Values that the state is too old to hold are preset. */
    void recallState(String file) {
        List<Value<?>> all = values();
        int held =
                (int) Math.max(values.size(), Math.min(all.size(), file.lines().count()));
        recall(all.subList(0, held), file);
        all.subList(held, all.size()).forEach(Value::reset);
    }

    /** Some values as a file holds them. */
    static String save(List<? extends Value<?>> values) {
        return values.stream().map(value -> value.text() + "\n").collect(Collectors.joining());
    }

    static void recall(List<? extends Value<?>> values, String file) {
        List<String> lines = file.lines().toList();
        if (lines.size() != values.size()) {
            throw Memory.invalid();
        }
        IntStream.range(0, lines.size()).forEach(n -> values.get(n).restore(lines.get(n)));
    }

    <T> Value<T> value(T preset) {
        Value<T> value = new Value<>(preset);
        values.add(value);
        return value;
    }

    Value<Boolean> toggle(String notation, boolean preset) {
        Value<Boolean> state = value(preset);
        table.command(notation, 1, 1, params -> state.set(params.bool(0)));
        table.query(notation, () -> state.get() ? "1" : "0");
        return state;
    }

    /** The first alternative is the preset. */
    Value<String> choice(String notation, String... alternatives) {
        Value<String> chosen = value(Params.shortForm(alternatives[0]));
        table.command(notation, 1, 1, params -> chosen.set(params.choice(0, List.of(alternatives))));
        table.query(notation, chosen);
        return chosen;
    }

    Value<BigDecimal> number(
            String notation, Units units, double least, double most, double resolution, double preset) {
        return number(notation, new Span(units, least, most, resolution), preset);
    }

    Value<BigDecimal> number(String notation, Span span, double preset) {
        Value<BigDecimal> value = value(BigDecimal.valueOf(preset));
        Map<String, Double> named = Map.of("MIN", span.least(), "MAX", span.most(), "DEF", preset);
        Function<Params, BigDecimal> byName = params -> BigDecimal.valueOf(
                requireNonNull(named.get(params.choice(0, List.of("MINimum", "MAXimum", "DEFault")))));
        table.command(
                notation,
                1,
                1,
                params -> value.set(
                        params.is(0, "MINimum|MAXimum|DEFault") ? byName.apply(params) : read(span, params, 0)));
        table.query(
                notation,
                0,
                1,
                params -> Reply.of(answer(span, params.size() == 0 ? value.get() : byName.apply(params))));
        return value;
    }

    Value<List<BigDecimal>> numbers(String notation, Span span, double preset, int most) {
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
    BigDecimal read(Span span, Params params, int index) {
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
