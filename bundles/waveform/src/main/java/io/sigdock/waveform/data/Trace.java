package io.sigdock.waveform.data;

import io.sigdock.api.table.TableOptions;
import io.sigdock.support.table.ColumnTitle;
import io.sigdock.support.table.TableBlock;
import io.sigdock.waveform.data.TraceType.Format;
import io.sigdock.waveform.data.TraceType.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A column of a response table, other than its frequencies.
 *
 * @param unclearUnit whether its title, or a comment, gives a unit that is not understood
 */
record Trace(TableBlock block, int column, int frequencyColumn, TraceType type, boolean unclearUnit) {
    private static final Pattern AXIS = ColumnTitle.words("f|x|rf|stimulus|carrier");
    private static final Pattern THROUGH_PATH = ColumnTitle.words("insertion|il|cable|path|transmission");
    private static final Pattern ZERO = Pattern.compile("[-+]?0([.,]0*)?([eE][-+]?\\d+)?");

    /** The traces of a table. One without a column of frequencies has none. */
    static List<Trace> in(TableBlock block, TableOptions options) {
        List<Integer> numeric =
                block.columns().stream().filter(block::hasNumbers).toList();
        List<Integer> axes = options.column(TableOptions.Role.FREQUENCY)
                .map(choice -> List.of(block.chosen(choice)))
                .orElseGet(() -> frequencyColumns(block, numeric));
        if (axes.isEmpty()) {
            return List.of();
        }
        List<Integer> values = block.columns().stream()
                .filter(column -> block.hasNumbers(column)
                        || TraceType.of(block.title(column)).isTransmission())
                .filter(column -> !axes.contains(column) && !isFrequency(block, column))
                .filter(column -> !(block.hasTitles() && block.isIndex(column)))
                .toList();
        TracePreamble preamble = new TracePreamble(block.preamble());
        List<Trace> traces = new ArrayList<>();
        for (int column : values) {
            Optional<ColumnTitle> unit = preamble.unit(traces.size(), values.size());
            TraceType own = ownType(block, column, preamble);
            boolean unitAbove = own.format() == Format.UNSTATED && unit.isPresent();
            TraceType type = unitAbove ? own.withFormat(TraceType.of(unit.get()).format()) : own;
            type = traces.isEmpty()
                    ? type
                    : following(block, column, type, traces.get(traces.size() - 1), values.size());
            // Side by side, each trace has its own frequencies on its left.
            int axis = axes.stream().filter(each -> each < column).reduce(axes.get(0), (earlier, later) -> later);
            traces.add(new Trace(
                    block,
                    column,
                    axis,
                    completed(type, block.title(column), preamble),
                    block.title(column).hasUnclearUnit(TraceType.KNOWN_UNITS)
                            || (unitAbove && unit.get().hasUnclearUnit(TraceType.KNOWN_UNITS))));
        }
        return traces;
    }

    private static boolean isFrequency(TableBlock block, int column) {
        ColumnTitle title = block.title(column);
        TraceType type = TraceType.of(title);
        // "Frequency response" titles a level, unless it comes first or has a unit of frequency.
        boolean level = type.isTransmission() && column > 0 && !title.has(ColumnTitle.FREQUENCY_UNITS);
        return (title.isFrequency() && !level && type.format() != Format.DECIBELS)
                || block.cellUnit(column).isFrequency();
    }

    private static List<Integer> frequencyColumns(TableBlock block, List<Integer> numeric) {
        List<Integer> named =
                numeric.stream().filter(column -> isFrequency(block, column)).toList();
        if (!named.isEmpty()) {
            return named;
        }
        return numeric.stream()
                .filter(column -> !(block.hasTitles() && block.isIndex(column)))
                .limit(1)
                .filter(column -> block.title(column).has(AXIS)
                        || (TraceType.of(block.title(column)).isVague()
                                && !block.title(column).namesQuantity()))
                .toList();
    }

    private static TraceType ownType(TableBlock block, int column, TracePreamble preamble) {
        ColumnTitle title = block.title(column);
        TraceType type = TraceType.of(preamble.numberedParameter(title)
                .map(parameter -> new ColumnTitle(parameter + " " + title.text()))
                .orElse(title));
        return type.format() == Format.UNSTATED
                ? type.withFormat(TraceType.of(block.cellUnit(column)).format())
                : type;
    }

    /** A phase or an imaginary part belongs to the column before it, unless its title names another parameter. */
    private static TraceType following(TableBlock block, int column, TraceType own, Trace before, int traces) {
        TraceType type = own;
        if (block.title(column).text().isEmpty() && traces == 2 && !own.format().isPhase()) {
            type = own.withFormat(before.type.format() == Format.REAL ? Format.IMAGINARY : Format.DEGREES);
        }
        boolean second = type.format().isPhase() || type.format() == Format.IMAGINARY;
        return second && type.parameter().isEmpty() && type.isVague()
                ? new TraceType(before.type.parameter(), before.type.quantity(), type.format())
                : type;
    }

    private static TraceType completed(TraceType own, ColumnTitle title, TracePreamble preamble) {
        if (own.isTransmission()
                && own.parameter().isEmpty()
                && !title.has(THROUGH_PATH)
                && preamble.isHeadedReflection()) {
            return new TraceType(preamble.type().parameter(), Quantity.REFLECTION, own.format());
        }
        return own.completedBy(preamble.type());
    }

    /** Whether it has a level of its own, with the imaginary parts if it holds the real ones. */
    boolean isLevel() {
        return !type.format().isPhase() && type.format() != Format.IMAGINARY;
    }

    /** Analyzers pad a trace that has one value with a column of zeros. */
    boolean isZero() {
        return block.rows().stream()
                .allMatch(row -> ZERO.matcher(row.cell(column)).matches());
    }

    boolean hasFrequenciesOf(Trace other) {
        return frequencyCells().equals(other.frequencyCells());
    }

    private List<String> frequencyCells() {
        return block.rows().stream().map(row -> row.cell(frequencyColumn)).toList();
    }

    ColumnTitle title() {
        return block.title(column);
    }

    /** Its number and title, and the parameter if only a comment names it. */
    String describe() {
        boolean fromComment =
                title().parameters().isEmpty() && !type.parameter().isEmpty();
        return block.describe(column) + (fromComment ? " with " + type.parameter() : "");
    }
}
