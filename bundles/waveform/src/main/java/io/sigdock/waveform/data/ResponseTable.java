package io.sigdock.waveform.data;

import io.sigdock.api.data.FrequencyResponse;
import io.sigdock.api.quantity.Angle;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.table.TableOptions;
import io.sigdock.api.table.TableOptions.Meaning;
import io.sigdock.api.table.TableOptions.Role;
import io.sigdock.support.table.CellGrid;
import io.sigdock.support.table.ColumnUnits;
import io.sigdock.support.table.TableBlock;
import io.sigdock.support.table.TableFiles;
import io.sigdock.waveform.data.TraceType.Format;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a response from a CSV file or a worksheet, and says how it read the columns. */
final class ResponseTable {
    private final TableOptions options;
    private final boolean setsLevel;
    private final TraceSelector selector;
    private final Trace level;
    private final TableBlock block;
    private final List<Trace> used = new ArrayList<>();

    /** {@code setsLevel} is for a flatness table, which is read more strictly, and whose untitled column is a loss. */
    ResponseTable(CellGrid grid, TableOptions options, boolean setsLevel) {
        TableFiles.requireRoles(
                options, "A response", Role.FREQUENCY, Role.LEVEL, Role.PHASE, Role.REAL, Role.IMAGINARY);
        ColumnUnits.requireKnown(options, ColumnUnits.FREQUENCY);
        this.options = options;
        this.setsLevel = setsLevel;
        List<TableBlock> blocks = TableFiles.blocks(grid, options);
        if (blocks.size() == 1) {
            blocks.get(0).requireAlignedRows();
        }
        selector = new TraceSelector(blocks, options);
        level = selector.level();
        block = level.block();
        used.add(level);
    }

    List<FrequencyResponse.Point> read() {
        block.requireAlignedRows();
        TraceMeaning meaning = new TraceMeaning(level, options, setsLevel);
        boolean complex =
                level.type().format() == Format.REAL && options.meaning().isEmpty();
        meaning.requireUsable();
        List<Frequency> frequencies = block.values(
                level.frequencyColumn(),
                ColumnUnits.FREQUENCY.of(block, level.frequencyColumn(), options),
                Frequency::parse);
        return complex ? complexPoints(frequencies) : points(frequencies, meaning);
    }

    private List<FrequencyResponse.Point> complexPoints(List<Frequency> frequencies) {
        Trace partner = selector.partner(level, true)
                .orElseThrow(
                        () -> block.mistake(
                                level.column(),
                                "it holds real parts, but the imaginary parts were not found. Choose them, as in --column imaginary=3."));
        List<Double> real = block.values(level.column(), "", PlainNumber::parse);
        List<Double> imaginary = partner.block().values(partner.column(), "", PlainNumber::parse);
        used.add(partner);
        report("real and imaginary parts");
        return IntStream.range(0, real.size())
                .mapToObj(n -> ResponsePoints.of(frequencies.get(n), real.get(n), imaginary.get(n)))
                .toList();
    }

    private List<FrequencyResponse.Point> points(List<Frequency> frequencies, TraceMeaning rules) {
        List<Decibels> written = block.values(
                level.column(), "", text -> Decibels.parse(setsLevel ? text : text.replaceFirst("(?i)dbm$", "")));
        Meaning meaning = rules.of(
                written.stream().mapToDouble(value -> value.db().doubleValue()).summaryStatistics());
        List<Angle> phases = phases();
        List<FrequencyResponse.Point> points = IntStream.range(0, written.size())
                .mapToObj(n -> new FrequencyResponse.Point(
                        frequencies.get(n), gain(written.get(n), meaning, n), phases.get(n)))
                .toList();
        report(switch (meaning) {
                    case GAIN -> "a gain in dB";
                    case LOSS -> "a loss in dB";
                    case LINEAR -> "a linear magnitude";
                    case POWER_RATIO -> "a ratio of powers";
                }
                + (used.size() > 1 ? " and its phase" : ""));
        return points;
    }

    private Decibels gain(Decibels written, Meaning meaning, int row) {
        if (meaning == Meaning.GAIN || meaning == Meaning.LOSS) {
            return meaning == Meaning.GAIN ? written : new Decibels(written.db().negate());
        }
        if (written.db().signum() < 0) {
            throw block.mistake(
                    block.rows().get(row),
                    level.column(),
                    "a linear magnitude cannot be negative. If it is dB, use --as gain.");
        }
        double ratio = written.db().doubleValue();
        return ResponsePoints.decibels(meaning == Meaning.LINEAR ? ratio : Math.sqrt(ratio));
    }

    private List<Angle> phases() {
        Optional<Trace> found = selector.partner(level, false);
        if (found.isEmpty()) {
            return Collections.nCopies(block.rows().size(), Angle.radians(0));
        }
        Trace phase = found.get();
        if (phase.title().text().isEmpty()
                && options.column(Role.LEVEL).isEmpty()
                && phase.block().equals(block)
                && !phase.isZero()) {
            options.listener()
                    .note("WARNING: " + block.name() + ": " + block.describe(phase.column())
                            + " has no title, and is taken for the phase. If it is the gain or loss, add --column "
                            + (phase.column() + 1) + ".");
        }
        used.add(phase);
        return phase.block()
                .values(phase.column(), phase.type().format() == Format.RADIANS ? "rad" : "deg", Angle::parse);
    }

    private void report(String reading) {
        String leftOut = selector.leftOut(used);
        options.listener()
                .note(block.name() + ": read as " + reading + ": " + selector.describe(used)
                        + (leftOut.isEmpty() ? "" : "; left out: " + leftOut)
                        + (setsLevel && used.size() > 1 ? "; a flatness table uses only the magnitude" : ""));
    }
}
