package io.sigdock.generator;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.ConnectionException;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.output.OutputLimits;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.InstrumentError;
import java.math.BigDecimal;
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
import java.util.function.Predicate;
import java.util.function.Supplier;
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
        OFFSET(":POW:OFFS?"),
        CORRECTION(":CORR:STAT?"),
        REFERENCE(":POW:REF:STAT?"),
        WAVEFORM(":RAD:ARB:STAT?", ":RAD:ARB:WAV?"),
        OPTIONS("*OPT?");

        @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
        private final List<String> queries;

        Question(String... queries) {
            this.queries = List.of(queries);
        }
    }

    private final Connection connection;
    private final Set<Question> worthAsking = EnumSet.allOf(Question.class);
    private final Set<Question> answered = EnumSet.noneOf(Question.class);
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

    /** The questions that only a site's limit makes worth their time. */
    private Set<Question> forLimits() {
        OutputLimits limits = connection.gate().limits();
        Set<Question> questions = EnumSet.noneOf(Question.class);
        if (limits.limitsLevel()) {
            questions.addAll(List.of(Question.MODES, Question.OFFSET, Question.CORRECTION, Question.REFERENCE));
        }
        if (limits.limitsPeak()) {
            questions.add(Question.WAVEFORM);
        }
        return questions;
    }

    /** Limits are asked anew each time, because they move with the band, the offsets and the unit. */
    Survey survey(Model model) {
        if (model.widest(Trait.SAMPLE_RATE).isEmpty()) {
            worthAsking.remove(Question.WAVEFORM);
        }
        Set<Question> wanted = forLimits();
        boolean limited = !wanted.isEmpty();
        wanted.addAll(EnumSet.range(Question.UNIT, Question.LEVEL_LIMITS));
        wanted.add(Question.OPTIONS);
        wanted.retainAll(worthAsking);
        Map<Question, List<Answer>> answers = new EnumMap<>(Question.class);
        List<Answer> state = connection
                .probe(queries(wanted))
                .map(response -> sort(response.answers(), wanted, answers))
                .orElseGet(() -> askOneByOne(wanted, answers));
        Set<String> installed = options != null ? options : readOptions(model, answers.get(Question.OPTIONS));
        options = installed;
        worthAsking.remove(Question.OPTIONS);
        OutputReading reading = reading(state, answers, limited);
        List<Answer> modes = answers.get(Question.MODES);
        return new Survey(
                Equipment.of(model, installed, connection.identity()),
                reading,
                modes != null && isSweep(modes.get(0).first()),
                range(answers.get(Question.FREQUENCY_LIMITS), value -> new Frequency(value.decimal()))
                        .or(() -> recalled(model, Trait.FREQUENCY, installed)),
                range(answers.get(Question.LEVEL_LIMITS), reading.unit()::toPower)
                        .or(() -> recalled(model, Trait.LEVEL, installed)));
    }

    /** Reads the output and more, for display. */
    OutputState state(List<String> moreQueries, Consumer<List<Answer>> more) {
        OutputState state = read(List.of(), EnumSet.noneOf(Question.class), moreQueries, more)
                .state();
        if (state.knownPower().isEmpty()) {
            throw LevelUnit.notAbsolute();
        }
        return state;
    }

    /** Sends commands, if any, and in the same round trip reads back all that the site's limits need. */
    OutputReading readAfter(List<String> commands) {
        return readAfter(commands, List.of(), answers -> {});
    }

    /** The same, with more queries, whose answers go to {@code more}. */
    OutputReading readAfter(List<String> commands, List<String> moreQueries, Consumer<List<Answer>> more) {
        return read(commands, tried(forLimits()), moreQueries, more);
    }

    /** The one exchange that sends the commands and reads back, with every other exchange done before it is returned. */
    Supplier<OutputReading> exchange(List<String> commands) {
        Set<Question> questions = tried(forLimits());
        return () -> read(commands, questions, List.of(), answers -> {});
    }

    /** A question must be known to get an answer before it shares a round trip with a command. */
    private Set<Question> tried(Set<Question> questions) {
        Set<Question> untried = EnumSet.of(Question.UNIT);
        untried.addAll(questions);
        untried.retainAll(worthAsking);
        untried.removeAll(answered);
        if (!untried.isEmpty() && !answersAll(untried)) {
            askOneByOne(untried, new EnumMap<>(Question.class));
        }
        return questions;
    }

    /** Leaves the error queue alone if it can, because a client of raw SCPI may be about to read it. */
    private boolean answersAll(Set<Question> questions) {
        List<String> queries = queries(questions);
        try {
            if (connection
                            .withoutErrorChecks()
                            .run(Batch.asking(queries))
                            .answers()
                            .size()
                    == queries.size()) {
                answered.addAll(questions);
                return true;
            }
        } catch (ConnectionException e) {
            if (e.reason() != ConnectionException.Reason.TIMED_OUT) {
                throw e;
            }
        }
        // The last is the rejection of our own question.
        List<InstrumentError> errors = connection.takeErrors();
        errors.subList(0, Math.max(0, errors.size() - 1)).forEach(connection.listener()::earlierError);
        return false;
    }

    private OutputReading read(
            List<String> commands, Set<Question> forLimits, List<String> moreQueries, Consumer<List<Answer>> more) {
        Set<Question> wanted = EnumSet.of(Question.UNIT);
        wanted.addAll(forLimits);
        wanted.retainAll(worthAsking);
        List<String> queries = queries(wanted);
        int own = queries.size();
        queries.addAll(moreQueries);
        List<Answer> all = connection.run(Batch.of(commands).thenAsk(queries)).answers();
        more.accept(all.subList(own, all.size()));
        Map<Question, List<Answer>> answers = new EnumMap<>(Question.class);
        return reading(sort(all, wanted, answers), answers, !forLimits.isEmpty());
    }

    private static List<String> queries(Set<Question> questions) {
        List<String> queries = new ArrayList<>(STATE);
        questions.forEach(question -> queries.addAll(question.queries));
        return queries;
    }

    /** Files the answers under their questions, and returns those to {@link #STATE}. */
    private List<Answer> sort(List<Answer> all, Set<Question> questions, Map<Question, List<Answer>> answers) {
        int next = STATE.size();
        for (Question question : questions) {
            answers.put(question, all.subList(next, next + question.queries.size()));
            next += question.queries.size();
        }
        answered.addAll(questions);
        return all.subList(0, STATE.size());
    }

    private List<Answer> askOneByOne(Set<Question> questions, Map<Question, List<Answer>> answers) {
        for (Question question : questions) {
            connection
                    .probe(question.queries)
                    .ifPresentOrElse(
                            response -> answers.put(question, response.answers()), () -> worthAsking.remove(question));
        }
        answered.addAll(answers.keySet());
        return connection.run(Batch.asking(STATE)).answers();
    }

    /** An instrument that rejects a question does not have what it asks about. */
    private static OutputReading reading(List<Answer> state, Map<Question, List<Answer>> answers, boolean forLimits) {
        Function<Question, Optional<List<Answer>>> to = question -> Optional.ofNullable(answers.get(question));
        Predicate<List<Answer>> isOn = answer -> answer.get(0).first().asBoolean();
        LevelUnit unit = LevelUnit.of(answers.getOrDefault(Question.UNIT, List.of()));
        LevelPath path = new LevelPath(
                new Decibels(to.apply(Question.OFFSET)
                        .map(answer -> answer.get(0).first().decimal())
                        .orElse(BigDecimal.ZERO)),
                unit == LevelUnit.DB
                        || to.apply(Question.REFERENCE).filter(isOn).isPresent(),
                to.apply(Question.CORRECTION).filter(isOn).isPresent(),
                to.apply(Question.MODES)
                        .filter(modes -> isSweep(modes.get(1).first()))
                        .isPresent(),
                to.apply(Question.WAVEFORM)
                        .filter(isOn)
                        .map(answer ->
                                LevelPath.waveformName(answer.get(1).first().string())));
        return new OutputReading(state(state, unit), unit, path, forLimits);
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

    static OutputState state(List<Answer> answers, LevelUnit unit) {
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
