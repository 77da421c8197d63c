package io.sigdock.api.generator;

import io.sigdock.api.CheckResult;
import io.sigdock.api.Instrument;
import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.scpi.Answer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Frequency, level, RF output and every other {@link Setting}. Every change is checked against the model's and the site's limits before it is sent, and
 * read back afterwards.
 */
@ProviderType
public interface SignalGenerator extends Instrument {
    Model model();

    /** The option codes that the instrument reports; none if it answers no query for them. */
    Set<String> options();

    /** What this generator has and can do. The first call asks for its options. */
    Capabilities capabilities();

    /** For drivers: the words of this generator's family. Ask again for each operation, since bundles can be swapped. */
    Dialect dialect();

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

    /**
     * The same, for a change whose work starts a waveform with this crest factor, or with an unknown one.
     *
     * @param queries the caller's own, to share the round trip; {@link Change#answer} has their answers
     */
    Change prepareForWaveform(Settings settings, Optional<Decibels> crestFactor, List<String> queries);

    /** The same, for a change whose work switches on a flatness correction of at most this much. */
    Change prepareForCorrection(Settings settings, Decibels largest);

    /**
     * Applies settings in a safe order: RF goes off first and on last, and only if all else succeeded. Settings with RF off
     * cancel every earlier on.
     *
     * @throws io.sigdock.api.CancelledException if an off, an interrupt or a shutdown came before RF was on
     */
    default OutputState apply(Settings settings) {
        return connection().hold(() -> prepare(settings).apply());
    }

    /** Reads frequency, level, RF and these settings in one round trip. */
    Settings read(List<Setting<?>> wanted);

    /** Reads the signal at the RF output, and changes nothing. A wanted setting that the generator rejects is left out. */
    OutputDetails describe(List<Setting<?>> wanted);

    /** Tries each query that sigdock relies on for this model. It sends no command, and empties the error queue. */
    List<CheckResult> check();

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

        /** The answer to a query that was asked while the change was prepared; nothing if the generator rejected it. */
        Optional<Answer> answer(String query);

        /**
         * Switches RF off, sends {@code first}, does the work and applies the settings. Unless they say otherwise, RF
         * returns to the state it was found in, but only if every step succeeded.
         */
        OutputState applyAfter(List<String> first, Runnable work);
    }
}
