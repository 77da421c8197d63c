package io.sigdock.generator.state;

import io.sigdock.api.BadInputException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Response;
import io.sigdock.api.scpi.Scpi;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** The answers to optional queries, by query. An answer that is missing or cannot be read counts as "not set". */
public record OptionalReplies(CommandSet commands, Map<String, Answer> answers) {
    /** The queries for those of the keys that the family spells. */
    public static List<String> queries(CommandSet commands, List<CommandKey> keys) {
        return keys.stream().filter(commands::hasQuery).map(commands::query).toList();
    }

    public static String query(CommandSet commands, Setting<?> setting) {
        return Scpi.shortForm(commands.header(setting)) + "?";
    }

    /** From a response that may end early. */
    public static OptionalReplies of(CommandSet commands, List<String> queries, Response response) {
        Map<String, Answer> answers = new HashMap<>();
        for (int n = 0; n < Math.min(queries.size(), response.answers().size()); n++) {
            answers.put(queries.get(n), response.answer(n));
        }
        return new OptionalReplies(commands, answers);
    }

    public Optional<Answer> to(String query) {
        return Optional.ofNullable(answers.get(query));
    }

    /** In the form that the key documents. */
    public Optional<Answer> to(CommandKey key, String... parameters) {
        return commands.hasQuery(key)
                ? to(commands.query(key, parameters)).map(answer -> commands.converted(key, answer))
                : Optional.empty();
    }

    public Optional<Answer> to(Setting<?> setting) {
        return to(query(commands, setting));
    }

    <T> Optional<T> read(CommandKey key, Function<Datum, T> reader) {
        return read(() -> to(key).map(Answer::first).map(reader));
    }

    /** Nothing if reading an answer fails. */
    static <T> Optional<T> read(Supplier<Optional<T>> reader) {
        try {
            return reader.get();
        } catch (InstrumentException | BadInputException | ArithmeticException unreadable) {
            return Optional.empty();
        }
    }
}
