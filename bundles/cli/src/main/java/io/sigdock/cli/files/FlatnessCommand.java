package io.sigdock.cli.files;

import io.sigdock.api.BadInputException;
import io.sigdock.api.data.FrequencyResponse;
import io.sigdock.api.data.UserData;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.spi.Invocation;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.StandardError;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock data flatness}. */
@CommandLine.Command(
        name = "flatness",
        sortOptions = false,
        description = "Stores the corrections that undo the loss of a cable or a fixture.")
final class FlatnessCommand extends DataCommand.Storing {
    /** A hundred times the power. */
    private static final int LARGE_DB = 20;

    /** A 30 dB attenuator and its cables. */
    private static final int MOST_PLAUSIBLE_DB = 35;

    /** More than a cable's slope. Such a spread comes from a filter's stop band, a notch or a loose connector. */
    private static final int WIDEST_PLAUSIBLE_DB = 25;

    @Parameters(
            index = "2",
            paramLabel = "FILE",
            description = "A Touchstone file, or a CSV file or workbook of frequency and loss, correction or gain.")
    private Path file;

    @Option(names = "--use", description = "Switch correction on, with RF off meanwhile.")
    private boolean use;

    @Option(
            names = "--force",
            description =
                    "Accept an implausible correction or a negative loss. With --use, also a site limit, which then"
                            + " refuses RF on until correction is off.")
    private boolean force;

    @Mixin
    private final ResponseOptions table = new ResponseOptions();

    @Override
    Function<UserData, RemoteFile> prepare(Invocation invocation, Report report) {
        FrequencyResponse path =
                files(invocation).readPath(file, table.options(invocation).withForce(force));
        return data -> {
            List<FrequencyResponse.Point> usable = withinRange(path, data.as(SignalGenerator.class));
            // With no point in range, storing fails and says why.
            if (!usable.isEmpty()) {
                review(new FrequencyResponse(usable), invocation, report);
            }
            return use ? data.useFlatness(name, path, Settings.NONE.withForce(force)) : data.putFlatness(name, path);
        };
    }

    private static List<FrequencyResponse.Point> withinRange(FrequencyResponse path, SignalGenerator generator) {
        Range<Frequency> range =
                generator.capabilities().valueOrWidest(Trait.FREQUENCY).orElse(path.range());
        return path.points().stream()
                .filter(point -> range.contains(point.frequency()))
                .toList();
    }

    /** Shows the corrections before any is sent, and refuses implausible ones. */
    private void review(FrequencyResponse path, Invocation invocation, Report report) {
        DoubleSummaryStatistics lift = path.points().stream()
                .mapToDouble(point -> point.gain().db().negate().doubleValue())
                .summaryStatistics();
        String range =
                String.format(Locale.ROOT, "%+.2f to %+.2f dB, from %s", lift.getMin(), lift.getMax(), path.range());
        boolean large = lift.getMax() > LARGE_DB;
        boolean tooHigh = lift.getMax() > MOST_PLAUSIBLE_DB;
        if (large && !force && (tooHigh || lift.getMax() - lift.getMin() > WIDEST_PLAUSIBLE_DB)) {
            throw new BadInputException(file + " gives corrections of " + range + ". "
                    + (tooHigh ? "More than +" + MOST_PLAUSIBLE_DB : "A spread of more than " + WIDEST_PLAUSIBLE_DB)
                    + " dB is implausible for a cable and an attenuator, and could overload what they feed. Check the"
                    + " column, take a band with --start and --stop, or add --force for up to 40 dB.");
        }
        StandardError.note(
                invocation.err(),
                large
                        ? "WARNING: the corrections are " + range
                                + ". Without that loss in the path, they overload the device"
                        : "the corrections are " + range);
        report.line("Corrections", range)
                .field("leastCorrectionDb", lift.getMin())
                .field("mostCorrectionDb", lift.getMax());
    }
}
