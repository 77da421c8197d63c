package io.sigdock.generator;

import io.sigdock.api.generator.Finding;
import io.sigdock.api.generator.OutputDetails;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Datum;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What is on the air, from one round of replies. */
record ReportedOutput(OutputState state, OptionalReplies replies, List<Setting<?>> wanted) implements OutputDetails {
    @Override
    public boolean sweeping() {
        return Leftover.FREQUENCY_SWEEP.isIn(replies) || Leftover.POWER_SWEEP.isIn(replies);
    }

    @Override
    public Optional<String> waveform() {
        return replies.read(Queries.WAVEFORM, file -> LevelPath.waveformName(file.string()))
                .filter(name -> replies.isOn(Queries.PLAYER));
    }

    @Override
    public Optional<Frequency> frequencyOffset() {
        return replies.read(Queries.FREQUENCY_OFFSET, value -> new Frequency(value.decimal()));
    }

    @Override
    public Optional<BigDecimal> frequencyMultiplier() {
        return replies.nonZero(Queries.FREQUENCY_MULTIPLIER)
                .map(factor -> new BigDecimal(factor.stripTrailingZeros().toPlainString()));
    }

    @Override
    public Optional<Decibels> powerOffset() {
        return replies.read(Queries.LEVEL_OFFSET, value -> new Decibels(value.decimal()));
    }

    @Override
    public List<Finding> leftovers() {
        return LeftoverFindings.shown(replies);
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
        return replies.read(SecondarySettings.query(setting), setting.form()::fromScpi);
    }

    @Override
    public Map<Setting<?>, String> unknownReplies() {
        Map<Setting<?>, String> texts = new LinkedHashMap<>();
        wanted.stream()
                .filter(setting -> value(setting).isEmpty())
                .forEach(setting -> replies.read(SecondarySettings.query(setting), Datum::string)
                        .ifPresent(text -> texts.put(setting, text)));
        return texts;
    }
}
