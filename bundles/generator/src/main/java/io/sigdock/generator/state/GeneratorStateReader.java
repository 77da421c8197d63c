package io.sigdock.generator.state;

import static io.sigdock.api.dialect.CommandKey.FLATNESS;
import static io.sigdock.api.dialect.CommandKey.FREQUENCY;
import static io.sigdock.api.dialect.CommandKey.FREQUENCY_MODE;
import static io.sigdock.api.dialect.CommandKey.LEVEL;
import static io.sigdock.api.dialect.CommandKey.LEVEL_MODE;
import static io.sigdock.api.dialect.CommandKey.LEVEL_OFFSET;
import static io.sigdock.api.dialect.CommandKey.LEVEL_REFERENCE;
import static io.sigdock.api.dialect.CommandKey.LEVEL_UNIT;
import static io.sigdock.api.dialect.CommandKey.PLAYER;
import static io.sigdock.api.dialect.CommandKey.RF;
import static io.sigdock.api.dialect.CommandKey.WAVEFORM;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.output.OutputLimits;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Datum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Asks a generator about its output in one round trip, and leaves out the queries that it has rejected before. */
public record GeneratorStateReader(Connection connection, CommandSet commands, QueryHistory history) {
    /** Every generator answers these. */
    private static final List<CommandKey> STATE = List.of(FREQUENCY, LEVEL, RF);

    private static final List<CommandKey> MODES = List.of(FREQUENCY_MODE, LEVEL_MODE);
    private static final List<CommandKey> PLAYING = List.of(PLAYER, WAVEFORM);
    private static final List<CommandKey> ABOUT_LEVEL =
            List.of(LEVEL_UNIT, LEVEL_MODE, LEVEL_OFFSET, FLATNESS, LEVEL_REFERENCE);

    private List<String> queries(List<CommandKey> keys) {
        return OptionalReplies.queries(commands, keys);
    }

    /** The queries that every read-back needs under a site's limit, and only then. */
    private List<String> forLimits() {
        OutputLimits limits = connection.gate().limits();
        List<CommandKey> keys = new ArrayList<>();
        if (limits.limitsLevel()) {
            keys.addAll(MODES);
            keys.addAll(List.of(LEVEL_OFFSET, FLATNESS, LEVEL_REFERENCE));
        }
        if (limits.limitsPeak()) {
            keys.addAll(PLAYING);
        }
        return queries(keys);
    }

    /** Ranges are asked anew each time, because they move with the band, the offsets and the unit. */
    public GeneratorSnapshot snapshot(Capabilities capabilities, List<String> optional) {
        if (capabilities.model().widest(Trait.SAMPLE_RATE).isEmpty()) {
            history.add(queries(PLAYING), List.of());
        }
        List<String> ranges = Stream.of(FREQUENCY, LEVEL)
                .flatMap(key -> Stream.of(commands.query(key, "MIN"), commands.query(key, "MAX")))
                .toList();
        List<String> forLimits = forLimits();
        OptionalReplies replies = probe(
                connection,
                Stream.of(queries(MODES), ranges, forLimits, optional).flatMap(List::stream));
        OutputReading reading = OutputReading.of(replies, !forLimits.isEmpty());
        return new GeneratorSnapshot(
                capabilities,
                reading,
                replies.read(FREQUENCY_MODE, OutputReading::isSweep).orElse(false),
                range(replies, FREQUENCY, value -> new Frequency(value.decimal()))
                        .or(() -> capabilities.valueOrWidest(Trait.FREQUENCY)),
                range(replies, LEVEL, reading.unit()::toPower).or(() -> capabilities.valueOrWidest(Trait.LEVEL)));
    }

    /** Leaves the error queue alone if it can, because a client of raw SCPI may be about to read it. */
    public OutputReading readForDisplay(Stream<String> optional) {
        return OutputReading.of(probe(connection.withoutErrorChecks(), optional), false);
    }

    /** Asks for the state and the unit, and for each of the others that has not been rejected before. */
    private OptionalReplies probe(Connection view, Stream<String> optional) {
        List<String> queries = withState(optional);
        Map<String, Answer> answers = new HashMap<>(view.probeEach(queries));
        // One missed answer must not make a level be misread. Asking again gets the answer or its error.
        List<String> needed = queries.stream()
                .filter(query -> !answers.containsKey(query))
                .filter(query -> queries(STATE).contains(query)
                        || (history.wasAnswered(query) && queries(ABOUT_LEVEL).contains(query)))
                .toList();
        if (!needed.isEmpty()) {
            answers.putAll(run(List.of(), needed).answers());
        }
        history.add(queries, answers.keySet());
        return new OptionalReplies(commands, answers);
    }

    private List<String> withState(Stream<String> optional) {
        Stream<String> wanted = Stream.concat(queries(List.of(LEVEL_UNIT)).stream(), optional);
        return Stream.concat(queries(STATE).stream(), wanted.filter(query -> !history.wasRejected(query)))
                .distinct()
                .toList();
    }

    /** Sends commands, if any, and in the same round trip reads back all that the site's limits need. */
    public OutputReading readAfter(List<String> sent) {
        return exchange(sent, List.of()).get();
    }

    /**
     * The one exchange that sends the commands and reads back. Any other exchange is done before it is returned.
     *
     * @param required queries that the instrument must answer
     */
    public Supplier<OutputReading> exchange(List<String> sent, List<String> required) {
        List<String> forLimits = forLimits();
        // An optional query must be known to get an answer before it shares a round trip with a command.
        if (!withState(forLimits.stream()).stream().allMatch(history::wasAnswered)) {
            probe(connection.withoutErrorChecks(), forLimits.stream());
        }
        List<String> queries = Stream.concat(withState(forLimits.stream()).stream(), required.stream())
                .distinct()
                .toList();
        return () -> OutputReading.of(run(sent, queries), !forLimits.isEmpty());
    }

    private OptionalReplies run(List<String> sent, List<String> queries) {
        return OptionalReplies.of(
                commands, queries, connection.run(Batch.of(sent).thenAsk(queries)));
    }

    private static <T extends Comparable<T>> Optional<Range<T>> range(
            OptionalReplies replies, CommandKey key, Function<Datum, T> read) {
        Function<String, Optional<T>> end = word -> OptionalReplies.read(
                () -> replies.to(key, word).map(Answer::first).map(read));
        // Firmware that ignores MIN and MAX answers both with the present value.
        return end.apply("MIN")
                .flatMap(min ->
                        end.apply("MAX").filter(max -> min.compareTo(max) < 0).map(max -> new Range<>(min, max)));
    }
}
