package io.sigdock.api.generator;

import io.sigdock.api.Instrument;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import java.util.List;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Frequency, level, RF output and every other {@link Setting}. Every change is held against the model's and the site's limits before it is sent, and
 * read back afterwards.
 */
@ProviderType
public interface SignalGenerator extends Instrument {
    Model model();

    /** The option codes that the instrument reports; none if it answers no query for them. */
    Set<String> options();

    /** The settings that this model and its options have. */
    List<Setting<?>> settings();

    /** The headers of the SCPI commands that sigdock knows for this model, with capitals for their short forms. */
    List<String> commands();

    /** Reads the output, and changes nothing. */
    OutputState state();

    /**
     * Checks settings against the limits, and changes nothing. Use it to refuse early, before other work.
     *
     * @throws io.sigdock.api.BadInputException if they exceed a limit
     */
    Change prepare(Settings settings);

    /** Applies settings in a safe order: RF goes off first and on last, and only if all else succeeded. */
    default OutputState apply(Settings settings) {
        return connection().hold(() -> prepare(settings).apply());
    }

    /** Reads frequency, level, RF and these settings in one round trip. */
    Settings read(List<Setting<?>> wanted);

    default <T> T get(Setting<T> setting) {
        return read(List.of(setting)).get(setting).orElseThrow();
    }

    default <T> void set(Setting<T> setting, T value) {
        apply(Settings.NONE.with(setting, value));
    }

    /** Presets the generator, with RF off, and then applies the settings, which are checked first. */
    OutputState preset(Settings then);

    /**
     * Recalls a state, switches RF off in the same message, and then applies the settings. The state's level cannot be
     * known before, so with a site limit the settings must be forced.
     */
    OutputState recall(StateRegister register, Settings then);

    void save(StateRegister register);

    default void setFrequency(Frequency frequency) {
        apply(Settings.NONE.withFrequency(frequency));
    }

    default void setPower(Power power) {
        apply(Settings.NONE.withPower(power));
    }

    default void setOutput(boolean on) {
        apply(Settings.NONE.withRf(on));
    }

    default Frequency frequency() {
        return state().frequency();
    }

    default Power power() {
        return state().power();
    }

    /** Settings that have passed the checks. Hold the connection from {@link #prepare} until they are applied. */
    @ProviderType
    interface Change {
        OutputState apply();

        /**
         * Switches RF off, sends {@code first}, does the work and applies the settings. Unless they say otherwise, RF
         * returns to the state it was found in, but only if every step succeeded.
         */
        OutputState applyAfter(List<String> first, Runnable work);
    }
}
