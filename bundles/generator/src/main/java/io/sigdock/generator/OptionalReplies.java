package io.sigdock.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Datum;
import io.sigdock.support.scpi.Keywords;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The answers to optional queries. One that is missing or cannot be read counts as "not set". */
record OptionalReplies(Map<String, Answer> answers) {
    Optional<Answer> to(String query) {
        return Optional.ofNullable(answers.get(query));
    }

    Optional<BigDecimal> number(String query) {
        return read(query, Datum::decimal);
    }

    Optional<BigDecimal> nonZero(String query) {
        return number(query).filter(value -> value.signum() != 0);
    }

    boolean isOn(String query) {
        return read(query, Datum::asBoolean).orElse(false);
    }

    boolean isOff(String query) {
        return !read(query, Datum::asBoolean).orElse(true);
    }

    /** Whether the answer is one of these keywords, in its short or its long form. */
    boolean isAnyOf(String query, String... shortForms) {
        return read(query, reply -> Keywords.isAnyOf(reply, shortForms)).orElse(false);
    }

    <T> Optional<T> read(String query, Function<Datum, T> reader) {
        try {
            return to(query).map(answer -> reader.apply(answer.first()));
        } catch (InstrumentException | BadInputException | ArithmeticException unreadable) {
            return Optional.empty();
        }
    }
}
