package io.sigdock.generator;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Datum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Asks a generator about itself in one round trip, and remembers which questions it rejects. */
final class Surveyor {
    private static final List<String> STATE = List.of(":FREQ?", ":POW?", ":OUTP?");
    private static final Pattern OPTION_CODE = Pattern.compile("(?:^|[,\"])\\s*(\\w+)");

    /** In the order of asking: {@code *OPT?} must end its message. */
    private enum Question {
        UNIT(":UNIT:POW?"),
        MODES(":FREQ:MODE?", ":POW:MODE?"),
        FREQUENCY_LIMITS(":FREQ? MIN", ":FREQ? MAX"),
        LEVEL_LIMITS(":POW? MIN", ":POW? MAX"),
        OPTIONS("*OPT?");

        @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
        private final List<String> queries;

        Question(String... queries) {
            this.queries = List.of(queries);
        }
    }

    private final Connection connection;
    private final Set<Question> worthAsking = EnumSet.allOf(Question.class);
    private @Nullable Set<String> options;

    Surveyor(Connection connection) {
        this.connection = connection;
    }

    Set<String> options(Model model) {
        if (options == null) {
            survey(model);
        }
        return requireNonNull(options);
    }

    /** Limits are asked anew each time, because they move with the band, the offsets and the unit. */
    Survey survey(Model model) {
        Map<Question, List<Answer>> answers = new EnumMap<>(Question.class);
        List<Answer> state = askTogether(answers).orElseGet(() -> askOneByOne(answers));
        Set<String> installed = options != null ? options : readOptions(model, answers.get(Question.OPTIONS));
        options = installed;
        worthAsking.remove(Question.OPTIONS);

        LevelUnit unit = LevelUnit.of(answers.getOrDefault(Question.UNIT, List.of()));
        List<Answer> modes = answers.get(Question.MODES);
        return new Survey(
                Equipment.of(model, installed, connection.identity()),
                state(state, unit),
                unit,
                modes != null && isSweep(modes.get(0).first()),
                modes != null && isSweep(modes.get(1).first()),
                range(answers.get(Question.FREQUENCY_LIMITS), value -> new Frequency(value.decimal()))
                        .or(() -> recalled(model, Trait.FREQUENCY, installed)),
                range(answers.get(Question.LEVEL_LIMITS), unit::toPower)
                        .or(() -> recalled(model, Trait.LEVEL, installed)));
    }

    /** Sends commands, if any, and reads the output back in the same round trip. */
    OutputState stateAfter(List<String> commands) {
        return stateAfter(commands, List.of(), answers -> {});
    }

    /** The same, with more queries, whose answers go to {@code more}. */
    OutputState stateAfter(List<String> commands, List<String> moreQueries, Consumer<List<Answer>> more) {
        List<String> queries = new ArrayList<>(STATE);
        if (worthAsking.contains(Question.UNIT)) {
            queries.addAll(Question.UNIT.queries);
        }
        int own = queries.size();
        queries.addAll(moreQueries);
        List<Answer> answers =
                connection.run(Batch.of(commands).thenAsk(queries)).answers();
        more.accept(answers.subList(own, answers.size()));
        return state(answers, LevelUnit.of(answers.subList(STATE.size(), own)));
    }

    private Optional<List<Answer>> askTogether(Map<Question, List<Answer>> answers) {
        List<String> queries = new ArrayList<>(STATE);
        worthAsking.forEach(question -> queries.addAll(question.queries));
        return connection.probe(queries).map(response -> {
            int next = STATE.size();
            for (Question question : worthAsking) {
                answers.put(question, response.answers().subList(next, next + question.queries.size()));
                next += question.queries.size();
            }
            return response.answers();
        });
    }

    private List<Answer> askOneByOne(Map<Question, List<Answer>> answers) {
        for (Question question : List.copyOf(worthAsking)) {
            connection
                    .probe(question.queries)
                    .ifPresentOrElse(
                            response -> answers.put(question, response.answers()), () -> worthAsking.remove(question));
        }
        return connection.run(Batch.asking(STATE)).answers();
    }

    private Set<String> readOptions(Model model, @Nullable List<Answer> reported) {
        Optional<Answer> answer = Optional.ofNullable(reported).map(list -> list.get(0));
        for (String query : model.widest(Trait.OPTION_QUERIES).orElse(List.of())) {
            answer = answer.or(() -> connection.probe(List.of(query)).map(response -> response.answer(0)));
        }
        Set<String> codes = new TreeSet<>();
        answer.ifPresent(list -> OPTION_CODE
                .matcher(list.text())
                .results()
                .forEach(code -> codes.add(code.group(1).toUpperCase(Locale.ROOT))));
        // IEEE 488.2's way of saying "none".
        codes.remove("0");
        return Collections.unmodifiableSet(codes);
    }

    private static OutputState state(List<Answer> answers, LevelUnit unit) {
        return new OutputState(
                new Frequency(answers.get(0).first().decimal()),
                unit.toPower(answers.get(1).first()),
                answers.get(2).first().asBoolean());
    }

    static boolean isSweep(Datum mode) {
        return !mode.string().toUpperCase(Locale.ROOT).matches("CW|FIX(ED)?");
    }

    private static <T extends Comparable<T>> Optional<Range<T>> range(
            @Nullable List<Answer> limits, Function<Datum, T> read) {
        if (limits == null) {
            return Optional.empty();
        }
        T min = read.apply(limits.get(0).first());
        T max = read.apply(limits.get(1).first());
        // Firmware that ignores MIN and MAX answers both with the present value.
        return min.compareTo(max) < 0 ? Optional.of(new Range<>(min, max)) : Optional.empty();
    }

    private static <T> Optional<T> recalled(Model model, Trait<T> trait, Set<String> options) {
        return model.value(trait, options).or(() -> model.widest(trait));
    }
}
