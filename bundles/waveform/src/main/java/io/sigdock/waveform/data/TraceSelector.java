package io.sigdock.waveform.data;

import io.sigdock.api.BadInputException;
import io.sigdock.api.table.TableOptions;
import io.sigdock.api.table.TableOptions.Role;
import io.sigdock.support.MessageText;
import io.sigdock.support.table.TableBlock;
import io.sigdock.support.table.TableFiles;
import io.sigdock.waveform.data.TraceType.Format;
import io.sigdock.waveform.data.TraceType.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Chooses the trace that is a path's transmission, by the user's choice or by what the file says. Never by position. */
final class TraceSelector {
    private final String name;
    private final List<TableBlock> blocks;
    private final TableOptions options;
    private final List<Trace> traces;

    TraceSelector(List<TableBlock> blocks, TableOptions options) {
        name = blocks.get(0).name();
        this.blocks = blocks;
        this.options = options;
        traces = blocks.stream()
                .flatMap(block -> Trace.in(block, options).stream())
                .toList();
        if (traces.isEmpty()) {
            throw new BadInputException(name + " needs a column of frequencies and one of gain or loss, but has "
                    + blocks.get(0).describe(blocks.get(0).columns())
                    + ". Title them, or choose them, as in --column frequency=1 --column level=2.");
        }
    }

    Trace level() {
        Optional<String> choice = options.column(Role.LEVEL).or(() -> options.column(Role.REAL));
        List<Trace> found = narrowed(choice.map(this::matching).orElse(traces), Trace::isLevel);
        if (choice.isEmpty()) {
            found = narrowed(found, trace -> trace.type().quantity() != Quantity.REFLECTION);
            found = narrowed(found, trace -> trace.type().quantity() != Quantity.OTHER);
        }
        found = narrowed(found, trace -> trace.type().format() != Format.OTHER);
        if (choice.isEmpty() && found.size() > 1) {
            found = narrowed(found, trace -> trace.type().isTransmission());
            found = narrowed(found, trace -> !trace.isZero() || (trace.type().isTransmission() && !isPadding(trace)));
            if (found.stream().allMatch(trace -> trace.type().parameter().matches("S21|S12"))) {
                found = narrowed(found, trace -> trace.type().parameter().equals("S21"));
            }
        }
        found = inOneFormat(found);
        if (found.size() > 1) {
            throw several(found, choice.isPresent());
        }
        Trace level = found.get(0);
        return options.column(Role.REAL).isEmpty()
                ? level
                : new Trace(
                        level.block(),
                        level.column(),
                        level.frequencyColumn(),
                        level.type().withFormat(Format.REAL),
                        false);
    }

    private static boolean isPadding(Trace trace) {
        return trace.column() > 0
                && trace.title()
                        .text()
                        .equals(trace.block().title(trace.column() - 1).text());
    }

    /** The traces that pass a test, or all of them if none does. */
    private static List<Trace> narrowed(List<Trace> traces, Predicate<Trace> test) {
        List<Trace> passed = traces.stream().filter(test).toList();
        return passed.isEmpty() ? traces : passed;
    }

    /** An analyzer may save one parameter in several formats. They agree, so the most direct one is used. */
    private static List<Trace> inOneFormat(List<Trace> found) {
        Trace first = found.get(0);
        boolean same = !first.type().parameter().isEmpty()
                && found.stream()
                        .allMatch(trace ->
                                trace.type().parameter().equals(first.type().parameter())
                                        && (trace.block().equals(first.block()) || trace.hasFrequenciesOf(first)));
        List<Trace> best = found;
        if (same) {
            for (Format format : List.of(Format.DECIBELS, Format.LINEAR, Format.MAG, Format.REAL)) {
                best = narrowed(best, trace -> trace.type().format() == format);
            }
        }
        return best;
    }

    private List<Trace> matching(String choice) {
        List<Trace> found = traces.stream()
                .filter(trace -> trace.type().parameter().equals(choice.strip().toUpperCase(Locale.ROOT)))
                .toList();
        for (TableBlock block : found.isEmpty() ? blocks : List.<TableBlock>of()) {
            List<Integer> columns = block.matching(choice);
            found = Stream.concat(
                            found.stream(),
                            traces.stream()
                                    .filter(trace -> trace.block().equals(block) && columns.contains(trace.column())))
                    .toList();
        }
        if (found.isEmpty()) {
            throw new BadInputException(name + " has no trace " + MessageText.excerpt(choice)
                    + ". Give --column the number of one of these: " + describe(traces) + ".");
        }
        return found;
    }

    private BadInputException several(List<Trace> found, boolean chosen) {
        Trace first = found.get(0);
        if (!chosen && found.stream().allMatch(trace -> trace.type().quantity() == Quantity.REFLECTION)) {
            return new BadInputException(name + " holds only reflections: " + describe(found)
                    + ". A path's loss is its transmission, so save S21.");
        }
        boolean oneBlock = found.stream().allMatch(trace -> trace.block().equals(first.block()));
        return new BadInputException(name + " has several traces that could be the path: " + describe(found)
                + ". Choose one, as in "
                + (oneBlock
                        ? "--column " + (first.column() + 1)
                        : "--block " + first.block().number()) + ".");
    }

    /** The imaginary parts that belong to real ones, or else the phase that belongs to a level. */
    Optional<Trace> partner(Trace level, boolean imaginary) {
        Optional<String> choice = options.column(imaginary ? Role.IMAGINARY : Role.PHASE);
        if (choice.isPresent()) {
            int column = level.block().chosen(choice.get());
            return Optional.of(new Trace(
                    level.block(),
                    column,
                    level.frequencyColumn(),
                    TraceType.of(level.block().title(column)),
                    false));
        }
        List<Trace> found = traces.stream()
                .filter(trace -> imaginary
                        ? trace.type().format() == Format.IMAGINARY
                        : trace.type().format().isPhase())
                .filter(trace -> !trace.equals(level) && trace.type().quantity() != Quantity.OTHER)
                .filter(trace -> trace.type().parameter().equals(level.type().parameter())
                        || (trace.type().parameter().isEmpty() && trace.type().isVague()))
                .filter(trace -> trace.block().equals(level.block())
                        || !trace.type().parameter().isEmpty())
                .filter(trace -> trace.hasFrequenciesOf(level))
                .toList();
        found = narrowed(found, trace -> trace.block().equals(level.block()) && trace.column() == level.column() + 1);
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    String describe(List<Trace> some) {
        return TableBlock.listed(some.stream()
                .map(trace -> trace.describe()
                        + (blocks.size() > 1 ? " in block " + trace.block().number() : ""))
                .toList());
    }

    /** The columns and blocks that hold none of these traces. Empty if all are used. */
    String leftOut(List<Trace> used) {
        TableBlock block = used.get(0).block();
        List<String> parts = new ArrayList<>();
        List<Integer> columns = block.columns().stream()
                .filter(column -> column != used.get(0).frequencyColumn())
                .filter(column ->
                        used.stream().noneMatch(trace -> trace.block().equals(block) && trace.column() == column))
                .toList();
        if (!columns.isEmpty()) {
            parts.add(block.describe(columns));
        }
        List<TableBlock> others = blocks.stream()
                .filter(each -> used.stream().noneMatch(trace -> trace.block().equals(each)))
                .toList();
        if (!others.isEmpty()) {
            parts.add(TableFiles.places(others));
        }
        return String.join(", ", parts);
    }
}
