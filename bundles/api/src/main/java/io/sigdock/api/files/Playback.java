package io.sigdock.api.files;

import io.sigdock.api.generator.OutputState;
import io.sigdock.api.quantity.Frequency;
import org.osgi.annotation.versioning.ProviderType;

/** The state that a generator reported once it was playing. */
@ProviderType
public interface Playback {
    /** The waveform's name in volatile memory. */
    String name();

    Frequency sampleRate();

    /** In percent. */
    int runtimeScaling();

    /** True if every byte was read back and compared. */
    boolean verified();

    OutputState output();
}
