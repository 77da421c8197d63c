package io.sigdock.generator;

import io.sigdock.api.generator.OutputState;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Datum;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * One read-back of the output.
 *
 * @param forLimits false if the path may be incomplete, because no limit was in force
 */
record OutputReading(OutputState state, LevelUnit unit, LevelPath path, boolean forLimits, OptionalReplies replies) {
    /** An instrument that rejects a query does not have what it asks about. */
    static OutputReading of(OptionalReplies replies, boolean forLimits) {
        LevelUnit unit = LevelUnit.of(replies.to(Queries.UNIT).stream().toList());
        LevelPath path = new LevelPath(
                read(replies, Queries.LEVEL_OFFSET, value -> new Decibels(value.decimal()), forLimits)
                        .orElse(ConnectorLevel.NONE),
                unit == LevelUnit.DB
                        || read(replies, Queries.LEVEL_REFERENCE, Datum::asBoolean, forLimits)
                                .orElse(false),
                read(replies, Queries.CORRECTION, Datum::asBoolean, forLimits).orElse(false),
                replies.read(Queries.LEVEL_MODE, OutputReading::isSweep).orElse(false),
                read(replies, Queries.PLAYER, Datum::asBoolean, forLimits)
                        .filter(playing -> playing)
                        .flatMap(playing -> replies.read(Queries.WAVEFORM, Datum::string))
                        .map(LevelPath::waveformName));
        List<Answer> state = Queries.STATE.stream()
                .map(query -> replies.to(query).orElseThrow())
                .toList();
        return new OutputReading(state(state, unit), unit, path, forLimits, replies);
    }

    /** Limits fail closed, so under one an unreadable reply is a failure. */
    private static <T> Optional<T> read(
            OptionalReplies replies, String query, Function<Datum, T> reader, boolean strictly) {
        return strictly ? replies.to(query).map(answer -> reader.apply(answer.first())) : replies.read(query, reader);
    }

    /** From the answers to {@link Queries#STATE}. */
    static OutputState state(List<Answer> answers, LevelUnit unit) {
        return new OutputState(
                new Frequency(answers.get(0).first().decimal()),
                unit.toPower(answers.get(1).first()),
                answers.get(2).first().asBoolean());
    }

    static boolean isSweep(Datum mode) {
        return !mode.string().toUpperCase(Locale.ROOT).matches("CW|FIX(ED)?");
    }
}
