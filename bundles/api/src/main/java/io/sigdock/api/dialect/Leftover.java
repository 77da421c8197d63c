package io.sigdock.api.dialect;

import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Scpi;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A setting that a last user can leave behind, and that changes the signal. It is found by a value that is known to do so,
 * and never by the absence of the preset value, so that an unknown reply raises no false alarm.
 *
 * @param name the name of its {@link io.sigdock.api.generator.Finding}. docs/plugins.md lists those with a meaning
 * @param finder is given the first value of each query that was answered, and describes the setting if it is in force
 * @param cleaning the commands that switch it off
 */
public record Leftover(
        String name,
        List<CheckedQuery> queries,
        Function<Map<String, Datum>, Optional<String>> finder,
        List<String> cleaning) {

    public Leftover {
        queries = List.copyOf(queries);
        cleaning = List.copyOf(cleaning);
    }

    /** A switch that should be off. {@code text} is a clause such as "AM is on". */
    public static Leftover whenOn(String name, String header, String text) {
        return single(
                CheckedQuery.of(name, header + "?", CheckedQuery.Reply.SWITCH),
                reply -> reply.asBoolean() ? Optional.of(text) : Optional.empty(),
                header + " OFF");
    }

    /** A switch that should be on. */
    public static Leftover whenOff(String name, String header, String text) {
        return single(
                CheckedQuery.of(name, header + "?", CheckedQuery.Reply.SWITCH),
                reply -> reply.asBoolean() ? Optional.empty() : Optional.of(text),
                header + " ON");
    }

    /** A keyword, by its short forms. Cleaning sets the first harmless one. */
    public static Leftover whenAnyOf(
            String name, String header, String text, List<String> harmful, List<String> harmless) {
        List<String> known = Stream.concat(harmless.stream(), harmful.stream()).toList();
        return single(
                new CheckedQuery(name, header + "?", CheckedQuery.Reply.KEYWORD, known),
                reply -> harmful.stream().anyMatch(reply.string().toUpperCase(Locale.ROOT)::startsWith)
                        ? Optional.of(text)
                        : Optional.empty(),
                header + " " + harmless.get(0));
    }

    /** A number that should be {@code neutral}. Zero never counts. */
    public static Leftover whenNot(String name, String header, int neutral, Function<BigDecimal, String> text) {
        return single(
                CheckedQuery.of(name, header + "?", CheckedQuery.Reply.NUMBER),
                reply -> Optional.of(reply.decimal())
                        .filter(value -> value.signum() != 0 && value.compareTo(BigDecimal.valueOf(neutral)) != 0)
                        .map(text),
                header + " " + neutral);
    }

    /** A player that is on. The family must spell {@link CommandKey#PLAYER} and {@link CommandKey#WAVEFORM}. */
    public static Leftover playingWaveform(CommandSet commands) {
        String name = "waveform";
        return new Leftover(
                name,
                List.of(
                        CheckedQuery.of(name, commands.query(CommandKey.PLAYER), CheckedQuery.Reply.SWITCH),
                        CheckedQuery.of(name, commands.query(CommandKey.WAVEFORM), CheckedQuery.Reply.ANYTHING)),
                replies -> value(commands, CommandKey.PLAYER, replies)
                        .filter(Datum::asBoolean)
                        .map(on -> "the waveform "
                                + value(commands, CommandKey.WAVEFORM, replies)
                                        .map(file -> Scpi.fileName(file.string()) + " ")
                                        .orElse("")
                                + "is playing"),
                List.of(commands.command(CommandKey.PLAYER, "OFF")));
    }

    private static Optional<Datum> value(CommandSet commands, CommandKey key, Map<String, Datum> replies) {
        return Optional.ofNullable(replies.get(commands.query(key)))
                .map(reply ->
                        commands.converted(key, new Answer(List.of(reply))).first());
    }

    private static Leftover single(CheckedQuery query, Function<Datum, Optional<String>> finder, String cleaning) {
        return new Leftover(
                query.name(),
                List.of(query),
                replies -> Optional.ofNullable(replies.get(query.query())).flatMap(finder),
                List.of(cleaning));
    }

    /** In force if either is. Cleaning switches both off. */
    public Leftover or(Leftover other) {
        return new Leftover(
                name,
                Stream.concat(queries.stream(), other.queries.stream()).toList(),
                replies -> finder.apply(replies).or(() -> other.finder.apply(replies)),
                Stream.concat(cleaning.stream(), other.cleaning.stream()).toList());
    }
}
