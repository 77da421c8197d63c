package io.sigdock.api.generator;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Settings to change together. A setting that is not named stays as it is. Immutable. */
public final class Settings {
    public static final Settings NONE = new Settings();

    private @Nullable Frequency frequency;
    private @Nullable Power power;
    private @Nullable Boolean rf;
    private Map<Setting<?>, Object> others = Map.of();
    private boolean forced;
    private boolean cleans;
    private Consumer<ChangeReport> reportTo = report -> {};

    private Settings() {}

    private Settings changed(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.frequency = frequency;
        copy.power = power;
        copy.rf = rf;
        copy.others = others;
        copy.forced = forced;
        copy.cleans = cleans;
        copy.reportTo = reportTo;
        change.accept(copy);
        return copy;
    }

    /** A fixed frequency, which ends a frequency sweep. */
    public Settings withFrequency(Frequency value) {
        return changed(copy -> copy.frequency = value);
    }

    /** A fixed level, which ends a level sweep. */
    public Settings withPower(Power value) {
        return changed(copy -> copy.power = value);
    }

    public Settings withRf(boolean on) {
        return changed(copy -> copy.rf = on);
    }

    public <T> Settings with(Setting<T> setting, T value) {
        Map<Setting<?>, Object> more = new HashMap<>(others);
        more.put(setting, value);
        return changed(copy -> copy.others = Map.copyOf(more));
    }

    /** Allows a change that cuts the connection in use. That is sent last and unconfirmed, and the connection is closed. */
    public Settings withForce(boolean value) {
        return changed(copy -> copy.forced = value);
    }

    /**
     * Whether to switch off the leftovers: settings that change the signal and are not asked for here. RF is off
     * meanwhile. Without this they stay, and the connection's listener is warned.
     */
    public Settings withClean(boolean value) {
        return changed(copy -> copy.cleans = value);
    }

    /**
     * Sets the receiver of a successful change's report, which is called on the changing thread. A plain RF off has no
     * report.
     */
    public Settings withReportTo(Consumer<ChangeReport> receiver) {
        return changed(copy -> copy.reportTo = receiver);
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

    /** The settings that were given to {@link #with}, in the order of {@link Setting#all}. */
    public List<Setting<?>> others() {
        return others.isEmpty()
                ? List.of()
                : Setting.all().stream().filter(others::containsKey).toList();
    }

    /** True if they ask for RF off and nothing else. */
    public boolean isOnlyRfOff() {
        return Boolean.FALSE.equals(rf) && frequency == null && power == null && others.isEmpty() && !cleans;
    }

    public boolean forced() {
        return forced;
    }

    public boolean cleans() {
        return cleans;
    }

    public Consumer<ChangeReport> reportTo() {
        return reportTo;
    }
}
