package io.sigdock.generator;

import io.sigdock.api.generator.Trait;
import io.sigdock.api.output.OutputLimits;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Response;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Asks a generator about its output in one round trip, and remembers which queries it rejects. */
final class GeneratorStateReader {
    private static final List<String> MODES = List.of(Queries.FREQUENCY_MODE, Queries.LEVEL_MODE);
    private static final List<String> RANGES = List.of(":FREQ? MIN", ":FREQ? MAX", ":POW? MIN", ":POW? MAX");
    private static final List<String> PLAYING = List.of(Queries.PLAYER, Queries.WAVEFORM);

    private static final Set<String> ABOUT_LEVEL =
            Set.of(Queries.UNIT, Queries.LEVEL_MODE, Queries.LEVEL_OFFSET, Queries.CORRECTION, Queries.LEVEL_REFERENCE);

    private final Connection connection;
    private final Set<String> answered = new HashSet<>();
    private final Set<String> rejected = new HashSet<>();

    GeneratorStateReader(Connection connection) {
        this.connection = connection;
    }

    /** The queries that only a site's limit makes worth their time in every read-back. */
    private List<String> forLimits() {
        OutputLimits limits = connection.gate().limits();
        List<String> queries = new ArrayList<>();
        if (limits.limitsLevel()) {
            queries.addAll(MODES);
            queries.addAll(List.of(Queries.LEVEL_OFFSET, Queries.CORRECTION, Queries.LEVEL_REFERENCE));
        }
        if (limits.limitsPeak()) {
            queries.addAll(PLAYING);
        }
        return queries;
    }

    /** Ranges are asked anew each time, because they move with the band, the offsets and the unit. */
    GeneratorSnapshot survey(GeneratorCapabilities capabilities, List<String> optional) {
        if (capabilities.model().widest(Trait.SAMPLE_RATE).isEmpty()) {
            rejected.addAll(PLAYING);
        }
        List<String> forLimits = forLimits();
        OptionalReplies replies =
                probe(connection, Stream.of(MODES, RANGES, forLimits, optional).flatMap(List::stream));
        OutputReading reading = OutputReading.of(replies, !forLimits.isEmpty());
        return new GeneratorSnapshot(
                capabilities,
                reading,
                replies.read(Queries.FREQUENCY_MODE, OutputReading::isSweep).orElse(false),
                range(replies, ":FREQ?", value -> new Frequency(value.decimal()))
                        .or(() -> capabilities.recalled(Trait.FREQUENCY)),
                range(replies, ":POW?", reading.unit()::toPower).or(() -> capabilities.recalled(Trait.LEVEL)));
    }

    /** For display. Leaves the error queue alone if it can, because a client of raw SCPI may be about to read it. */
    OutputReading look(Stream<String> optional) {
        return OutputReading.of(probe(connection.withoutErrorChecks(), optional), false);
    }

    /** Asks for the state and the unit, and for each of the others that has not been rejected before. */
    private OptionalReplies probe(Connection view, Stream<String> optional) {
        List<String> queries = withState(optional.filter(query -> !rejected.contains(query)));
        Map<String, Answer> answers = new HashMap<>(view.probeEach(queries));
        // A level must never be misread because one of these went unanswered once. Asking again gets the answer or its
        // error.
        List<String> needed = queries.stream()
                .filter(query -> !answers.containsKey(query))
                .filter(query ->
                        Queries.STATE.contains(query) || (answered.contains(query) && ABOUT_LEVEL.contains(query)))
                .toList();
        if (!needed.isEmpty()) {
            answers.putAll(run(List.of(), needed));
        }
        answered.addAll(answers.keySet());
        queries.stream().filter(query -> !answered.contains(query)).forEach(rejected::add);
        return new OptionalReplies(answers);
    }

    private List<String> withState(Stream<String> others) {
        Stream<String> unit = Stream.of(Queries.UNIT).filter(query -> !rejected.contains(query));
        return Stream.of(Queries.STATE.stream(), unit, others)
                .flatMap(queries -> queries)
                .distinct()
                .toList();
    }

    /** Sends commands, if any, and in the same round trip reads back all that the site's limits need. */
    OutputReading readAfter(List<String> commands) {
        return exchange(commands, List.of()).get();
    }

    /**
     * The one exchange that sends the commands and reads back, with every other exchange done before it is returned.
     *
     * @param more queries that the instrument must answer
     */
    Supplier<OutputReading> exchange(List<String> commands, List<String> more) {
        List<String> forLimits = forLimits();
        // An optional query must be known to get an answer before it shares a round trip with a command.
        if (withState(forLimits.stream()).stream()
                .anyMatch(query -> !answered.contains(query) && !rejected.contains(query))) {
            probe(connection.withoutErrorChecks(), forLimits.stream());
        }
        List<String> queries =
                withState(Stream.concat(forLimits.stream().filter(query -> !rejected.contains(query)), more.stream()));
        return () -> OutputReading.of(new OptionalReplies(run(commands, queries)), !forLimits.isEmpty());
    }

    private Map<String, Answer> run(List<String> commands, List<String> queries) {
        Response response = connection.run(Batch.of(commands).thenAsk(queries));
        return IntStream.range(0, queries.size()).boxed().collect(Collectors.toMap(queries::get, response::answer));
    }

    private static <T extends Comparable<T>> Optional<Range<T>> range(
            OptionalReplies replies, String query, Function<Datum, T> read) {
        // Firmware that ignores MIN and MAX answers both with the present value.
        return replies.read(query + " MIN", read)
                .flatMap(min -> replies.read(query + " MAX", read)
                        .filter(max -> min.compareTo(max) < 0)
                        .map(max -> new Range<>(min, max)));
    }
}
