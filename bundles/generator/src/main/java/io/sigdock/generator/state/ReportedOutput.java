package io.sigdock.generator.state;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.generator.OutputDetails;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Scpi;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The signal at the RF output, from one round of replies. */
public record ReportedOutput(OutputState state, OptionalReplies replies, LeftoverTable table, List<Setting<?>> wanted)
        implements OutputDetails {
    @Override
    public boolean sweeping() {
        return table.anyIn(replies, LeftoverKind.FREQUENCY_SWEEP, LeftoverKind.POWER_SWEEP);
    }

    @Override
    public Optional<String> waveform() {
        return replies.read(CommandKey.WAVEFORM, file -> Scpi.fileName(file.string()))
                .filter(name ->
                        replies.read(CommandKey.PLAYER, Datum::asBoolean).orElse(false));
    }

    @Override
    public Optional<Frequency> frequencyOffset() {
        return replies.read(CommandKey.FREQUENCY_OFFSET, value -> new Frequency(value.decimal()));
    }

    @Override
    public Optional<BigDecimal> frequencyMultiplier() {
        return replies.read(CommandKey.FREQUENCY_MULTIPLIER, Datum::decimal)
                .filter(factor -> factor.signum() != 0)
                .map(factor -> new BigDecimal(factor.stripTrailingZeros().toPlainString()));
    }

    @Override
    public Optional<Decibels> powerOffset() {
        return replies.read(CommandKey.LEVEL_OFFSET, value -> new Decibels(value.decimal()));
    }

    @Override
    public List<Finding> leftovers() {
        return LeftoverFindings.shown(table, replies);
    }

    @Override
    public Settings settings() {
        Settings found = Settings.NONE.withFrequency(state.frequency()).withRf(state.rf());
        found = state.knownPower().map(found::withPower).orElse(found);
        for (Setting<?> setting : wanted) {
            found = with(found, setting);
        }
        return found;
    }

    private <T> Settings with(Settings found, Setting<T> setting) {
        return value(setting).map(value -> found.with(setting, value)).orElse(found);
    }

    private <T> Optional<T> value(Setting<T> setting) {
        return OptionalReplies.read(
                () -> replies.to(setting).map(answer -> setting.form().fromScpi(answer.first())));
    }

    @Override
    public Map<Setting<?>, String> unknownReplies() {
        Map<Setting<?>, String> texts = new LinkedHashMap<>();
        wanted.stream()
                .filter(setting -> value(setting).isEmpty())
                .forEach(setting -> replies.to(setting)
                        .map(answer -> answer.first().string())
                        .ifPresent(text -> texts.put(setting, text)));
        return texts;
    }
}
