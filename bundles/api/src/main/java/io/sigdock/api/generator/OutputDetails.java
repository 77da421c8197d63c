package io.sigdock.api.generator;

import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The signal at the RF output. A value is empty if the generator does not report it. */
@ProviderType
public interface OutputDetails {
    /** The level is unknown while the generator's unit is relative. */
    OutputState state();

    /** True if the frequency or the level follows a sweep, rather than {@link #state}. */
    boolean sweeping();

    /** The name of the waveform or sequence that is playing. */
    Optional<String> waveform();

    /** The frequency shown is the output's, times the multiplier, plus this. */
    Optional<Frequency> frequencyOffset();

    Optional<BigDecimal> frequencyMultiplier();

    /** The level shown is the connector's plus this. */
    Optional<Decibels> powerOffset();

    /** The settings that change the signal, except the sweep and the waveform themselves. */
    List<Finding> leftovers();

    /** Frequency, level, RF and each wanted setting whose reply was understood. */
    Settings settings();

    /** The wanted settings whose replies sigdock does not know, with each reply as text. */
    Map<Setting<?>, String> unknownReplies();
}
