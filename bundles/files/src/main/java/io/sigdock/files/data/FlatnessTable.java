package io.sigdock.files.data;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.data.FrequencyResponse;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.support.MessageText;
import io.sigdock.support.ReadBack;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The table of corrections that undoes a path's loss. */
final class FlatnessTable {
    private static final int MAX_POINTS = 1601;
    private static final double MAX_CORRECTION_DB = 40;
    // Each pair makes the generator sort its table, so a long message would outlast the timeout.
    private static final int PAIRS_AT_ONCE = 100;

    private final GeneratorMemory memory;
    private final SignalGenerator generator;
    private final Connection connection;
    private final RemoteFile file;
    private final List<FrequencyResponse.Point> points;

    FlatnessTable(GeneratorMemory memory, String name, FrequencyResponse path) {
        this.memory = memory;
        generator = memory.generator();
        connection = generator.connection();
        file = memory.names().newFile(Directory.USERFLAT, name);
        memory.capabilities().require(Capability.FLATNESS);
        Range<Frequency> range =
                memory.capabilities().valueOrWidest(Trait.FREQUENCY).orElse(path.range());
        List<FrequencyResponse.Point> inRange = path.points().stream()
                .filter(point -> range.contains(point.frequency()))
                .toList();
        if (inRange.isEmpty()) {
            throw new BadInputException("The corrections run from " + path.range() + ", but this " + generator.model()
                    + " from " + range + ". Check the unit of the frequencies, or give it with --unit.");
        }
        for (FrequencyResponse.Point point : inRange) {
            if (Math.abs(point.gain().db().doubleValue()) > MAX_CORRECTION_DB) {
                throw new BadInputException(
                        "The path has a gain of " + correction(point).negate() + " dB at " + point.frequency()
                                + ", and a correction may be 40 dB at most. Remove that point, or take a band with --start and --stop.");
            }
        }
        int count = Math.min(MAX_POINTS, inRange.size());
        points = IntStream.range(0, count)
                .mapToObj(n -> inRange.get((int) ((long) n * (inRange.size() - 1) / Math.max(1, count - 1))))
                .toList();
        if (inRange.size() < path.points().size()) {
            connection
                    .listener()
                    .note(MessageText.count(path.points().size() - inRange.size()) + " of the "
                            + MessageText.count(path.points().size()) + " points are left out, because this "
                            + generator.model()
                            + " runs from " + range);
        }
        if (count < inRange.size()) {
            connection
                    .listener()
                    .note(String.format(
                            Locale.ROOT,
                            "%,d of the %,d points are used, evenly spaced, because a table holds no more. Between them the"
                                    + " correction is off by up to %.2f dB; a narrower band keeps more detail",
                            count,
                            inRange.size(),
                            thinningErrorDb(inRange)));
        }
    }

    /** The most that a point differs from the straight line between the kept points on either side of it. */
    private double thinningErrorDb(List<FrequencyResponse.Point> all) {
        double worst = 0;
        int above = 1;
        for (FrequencyResponse.Point point : all) {
            above += point.frequency().compareTo(points.get(above).frequency()) > 0 ? 1 : 0;
            FrequencyResponse.Point low = points.get(above - 1);
            FrequencyResponse.Point high = points.get(above);
            double share = hertzBetween(low, point) / hertzBetween(low, high);
            double line = (1 - share) * low.gain().db().doubleValue()
                    + share * high.gain().db().doubleValue();
            worst = Math.max(worst, Math.abs(point.gain().db().doubleValue() - line));
        }
        return worst;
    }

    private static double hertzBetween(FrequencyResponse.Point low, FrequencyResponse.Point high) {
        return high.frequency().hertz().subtract(low.frequency().hertz()).doubleValue();
    }

    RemoteFile store() {
        return connection.gate().change(false, () -> {
            if (isOnAfter(List.of())) {
                throw new BadInputException(
                        "Flatness correction is on, so a new table would change the output at once. Add --use if that is meant.");
            }
            load();
            return file;
        });
    }

    RemoteFile use(Settings then) {
        Decibels largest = new Decibels(points.stream()
                .map(FlatnessTable::correction)
                .max(Comparator.naturalOrder())
                .orElseThrow());
        return connection.gate().change(then.rf().orElse(false), () -> {
            if (!then.forced()) {
                connection
                        .gate()
                        .limits()
                        .exceededBy(OutputState.UNKNOWN_LEVEL, Decibels.of(0))
                        .ifPresent(limit -> {
                            throw new BadInputException(
                                    "A correction raises the output above the level shown. Under a site's limit, "
                                            + limit
                                            + ", no later command can switch RF on until correction is off. Add --force if that is meant.");
                        });
            }
            generator
                    .prepareForCorrection(then, largest)
                    .applyAfter(List.of(command(CommandKey.FLATNESS, "OFF")), () -> {
                        load();
                        if (!isOnAfter(List.of(command(CommandKey.FLATNESS, "ON")))) {
                            throw ReadBack.differs("flatness correction", "ON", "OFF");
                        }
                    });
            return file;
        });
    }

    private boolean isOnAfter(List<String> commands) {
        return requireNonNull(memory.runThenAsk(commands, List.of(CommandKey.FLATNESS))
                        .get(CommandKey.FLATNESS))
                .asBoolean();
    }

    private String command(CommandKey key, String... parameters) {
        return memory.commands().command(key, parameters);
    }

    private static BigDecimal correction(FrequencyResponse.Point point) {
        return point.gain().db().negate().setScale(2, RoundingMode.HALF_EVEN);
    }

    private void load() {
        List<String> commands = new ArrayList<>(List.of(command(CommandKey.FLATNESS_CLEAR)));
        for (FrequencyResponse.Point point : points) {
            commands.add(command(
                    CommandKey.FLATNESS_POINT,
                    Scpi.of(point.frequency()),
                    correction(point).toPlainString()));
            if (commands.size() == PAIRS_AT_ONCE) {
                connection.run(Batch.of(commands));
                commands.clear();
            }
        }
        commands.add(command(CommandKey.FLATNESS_STORE, Scpi.quote(file.name())));
        if (memory.runThenList(Batch.of(commands), Directory.USERFLAT)
                .size(file.name())
                .isEmpty()) {
            throw new InstrumentException(
                    "The corrections were stored as " + file + ", but the catalog does not list it.");
        }
    }
}
