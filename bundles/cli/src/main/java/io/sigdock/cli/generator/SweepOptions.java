package io.sigdock.cli.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.sweep.Course;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.api.sweep.SweepLists;
import io.sigdock.api.table.TableOptions;
import io.sigdock.cli.OutputOptions;
import io.sigdock.cli.TableSelectionOptions;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.StandardError;
import io.sigdock.support.MessageText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that describe a sweep. */
public final class SweepOptions {
    private enum Direction {
        UP,
        DOWN
    }

    @Option(names = "--start", paramLabel = "FREQ", description = "The first frequency of a step sweep.")
    private @Nullable Frequency start;

    @Option(names = "--stop", paramLabel = "FREQ", description = "Its last frequency.")
    private @Nullable Frequency stop;

    @Option(names = "--start-power", paramLabel = "LEVEL", description = "Its first level, to sweep that.")
    private @Nullable Power startPower;

    @Option(names = "--stop-power", paramLabel = "LEVEL", description = "Its last level.")
    private @Nullable Power stopPower;

    @Option(names = "--points", paramLabel = "N", description = "Its number of points.")
    private @Nullable Integer points;

    @Option(
            names = "--list",
            paramLabel = "FILE",
            description = "A CSV file or a workbook with a row for each point: frequency, level, dwell.")
    private @Nullable Path list;

    @Mixin
    private final TableSelectionOptions table = new TableSelectionOptions();

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            split = ",",
            description = "The unit of a column of the list, such as MHz, dBm or ms.")
    private List<String> units = new ArrayList<>();

    @Option(names = "--dwell", paramLabel = "TIME", description = "The time at each point (default 2ms).")
    private @Nullable String dwell;

    @Option(names = "--freq", paramLabel = "FREQ", description = "The carrier, if only the level is swept.")
    private @Nullable Frequency frequency;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Option(names = "--direction", paramLabel = "up|down", description = "Down goes from the last point to the first.")
    private Direction direction = Direction.UP;

    public Sweep sweep(Invocation invocation) {
        Sweep sweep = Sweep.over(course(invocation))
                .withSettings(output.with(frequency))
                .withDownward(direction == Direction.DOWN);
        return dwell == null ? sweep : sweep.withDwell(Durations.parse(dwell));
    }

    Report withFindings(Report report) {
        return output.withFindings(report);
    }

    private Course course(Invocation invocation) {
        List<Frequency> frequencies =
                Stream.of(start, stop).filter(Objects::nonNull).toList();
        List<Power> levels =
                Stream.of(startPower, stopPower).filter(Objects::nonNull).toList();
        if (list == null && points != null) {
            if (table.isUsed() || !units.isEmpty()) {
                throw new BadInputException("--sheet, --block, --column and --unit are for a sweep with --list.");
            }
            return new Course.Steps(frequencies, levels, points);
        }
        if (list == null || points != null || frequencies.size() + levels.size() > 0) {
            throw new BadInputException("Give either --start, --stop and --points, or --list.");
        }
        TableOptions options = table.options(invocation, TableOptions.Role.LEVEL);
        for (String unit : units) {
            options = options.withUnit(unit);
        }
        Course.Listed listed = invocation.dock().service(SweepLists.class).read(list, options);
        if (dwell != null && !listed.dwells().isEmpty()) {
            throw new BadInputException(list + " has a column of dwell times. Leave out --dwell, or that column.");
        }
        StandardError.note(
                invocation.err(),
                list + ": " + MessageText.count(listed.points()) + (listed.points() == 1 ? " point" : " points")
                        + span(listed.frequencies(), Frequency::toString) + span(listed.levels(), Power::toString)
                        + span(listed.dwells(), Durations::format));
        return listed;
    }

    private static <T extends Comparable<T>> String span(List<T> values, Function<T, String> format) {
        return values.isEmpty()
                ? ""
                : ", " + format.apply(Collections.min(values)) + " to " + format.apply(Collections.max(values));
    }
}
