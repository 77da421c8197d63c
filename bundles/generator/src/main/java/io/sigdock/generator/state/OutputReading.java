package io.sigdock.generator.state;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Scpi;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * One read-back of the output.
 *
 * @param forLimits false if the path may be incomplete, because no limit was in force
 */
public record OutputReading(
        OutputState state, LevelUnit unit, LevelPath path, boolean forLimits, OptionalReplies replies) {
    /** An instrument that rejects a query does not have that setting. */
    static OutputReading of(OptionalReplies replies, boolean forLimits) {
        LevelUnit unit = unit(replies);
        LevelPath path = new LevelPath(
                read(replies, CommandKey.LEVEL_OFFSET, value -> new Decibels(value.decimal()), forLimits)
                        .orElse(LevelPath.ZERO_DB),
                unit == LevelUnit.DB
                        || read(replies, CommandKey.LEVEL_REFERENCE, Datum::asBoolean, forLimits)
                                .orElse(false),
                read(replies, CommandKey.FLATNESS, Datum::asBoolean, forLimits).orElse(false),
                replies.read(CommandKey.LEVEL_MODE, OutputReading::isSweep).orElse(false),
                read(replies, CommandKey.PLAYER, Datum::asBoolean, forLimits)
                        .filter(playing -> playing)
                        .flatMap(playing -> replies.read(CommandKey.WAVEFORM, Datum::string))
                        .map(Scpi::fileName));
        return new OutputReading(state(replies), unit, path, forLimits, replies);
    }

    /** Limits fail closed, so under a limit an unreadable reply is a failure. */
    private static <T> Optional<T> read(
            OptionalReplies replies, CommandKey key, Function<Datum, T> reader, boolean strictly) {
        return strictly ? replies.to(key).map(answer -> reader.apply(answer.first())) : replies.read(key, reader);
    }

    private static LevelUnit unit(OptionalReplies replies) {
        return replies.to(CommandKey.LEVEL_UNIT)
                .map(answer -> LevelUnit.named(answer.first().string()))
                .orElse(LevelUnit.DBM);
    }

    /** The replies must have frequency, level and RF. */
    public static OutputState state(OptionalReplies replies) {
        Function<CommandKey, Datum> value = key -> replies.to(key).orElseThrow().first();
        return new OutputState(
                new Frequency(value.apply(CommandKey.FREQUENCY).decimal()),
                unit(replies).toPower(value.apply(CommandKey.LEVEL)),
                value.apply(CommandKey.RF).asBoolean());
    }

    public static boolean isSweep(Datum mode) {
        return !mode.string().toUpperCase(Locale.ROOT).matches("CW|FIX(ED)?");
    }
}
