package io.sigdock.api.generator;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Settings to change together. What is not named stays as it is. Immutable. */
public final class Settings {
    public static final Settings NONE = new Settings(null, null, null, Map.of(), false);

    private final @Nullable Frequency frequency;
    private final @Nullable Power power;
    private final @Nullable Boolean rf;
    private final Map<Setting<?>, Object> others;
    private final boolean forced;

    private Settings(
            @Nullable Frequency frequency,
            @Nullable Power power,
            @Nullable Boolean rf,
            Map<Setting<?>, Object> others,
            boolean forced) {
        this.frequency = frequency;
        this.power = power;
        this.rf = rf;
        this.others = others;
        this.forced = forced;
    }

    /** A fixed frequency, which ends a frequency sweep. */
    public Settings withFrequency(Frequency value) {
        return new Settings(value, power, rf, others, forced);
    }

    /** A fixed level, which ends a level sweep. */
    public Settings withPower(Power value) {
        return new Settings(frequency, value, rf, others, forced);
    }

    public Settings withRf(boolean on) {
        return new Settings(frequency, power, on, others, forced);
    }

    public <T> Settings with(Setting<T> setting, T value) {
        Map<Setting<?>, Object> more = new HashMap<>(others);
        more.put(setting, value);
        return new Settings(frequency, power, rf, Map.copyOf(more), forced);
    }

    /** Allows a change that cuts the connection in use. That is sent last and unconfirmed, and the connection is closed. */
    public Settings withForce(boolean value) {
        return new Settings(frequency, power, rf, others, value);
    }

    public Optional<Frequency> frequency() {
        return Optional.ofNullable(frequency);
    }

    public Optional<Power> power() {
        return Optional.ofNullable(power);
    }

    public Optional<Boolean> rf() {
        return Optional.ofNullable(rf);
    }

    @SuppressWarnings("unchecked") // with() pairs each setting with a value of its type
    public <T> Optional<T> get(Setting<T> setting) {
        return Optional.ofNullable((T) others.get(setting));
    }

    /** Those that were given to {@link #with}, in the table's order. */
    public List<Setting<?>> others() {
        return others.isEmpty()
                ? List.of()
                : Setting.all().stream().filter(others::containsKey).toList();
    }

    /** True if they ask for RF off and nothing else. */
    public boolean isOnlyRfOff() {
        return Boolean.FALSE.equals(rf) && frequency == null && power == null && others.isEmpty();
    }

    public boolean forced() {
        return forced;
    }
}
