package io.sigdock.api.generator;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Something that not every generator can do. {@link Capabilities} says whether one can. Later versions may add more. */
@SuppressWarnings("ImmutableEnumChecker") // traits are immutable
public enum Capability {
    SWEEP("sweep", Trait.DWELL, "sweep generator"),
    /** List, write and delete files. */
    FILES("keep files"),
    /** Needed to verify a download, to fetch a file and to make a backup. */
    READ_FILES("read files back"),
    COPY_FILES("copy files"),
    FLATNESS("take a flatness correction"),
    PLAY("play waveforms", Trait.SAMPLE_RATE, "baseband generator"),
    STORED_WAVEFORMS("store waveforms", Trait.SAMPLE_RATE, "baseband generator"),
    ENCRYPTED_WAVEFORMS("play encrypted files", Trait.SAMPLE_RATE, "baseband generator"),
    SEQUENCES("play sequences", Trait.SAMPLE_RATE, "baseband generator"),
    MARKERS("use markers", Trait.SAMPLE_RATE, "baseband generator"),
    TRIGGERED_PLAY("play on a trigger", Trait.SAMPLE_RATE, "baseband generator"),
    REAL_TIME_DATA("take bit files, PRAM or a custom format", Trait.USER_FILE_BYTES, "baseband generator"),
    FILTERS("take filters", Trait.SAMPLE_RATE, "baseband generator"),
    EQUALIZER("take an equalization filter", Trait.EQUALIZER, "equalizer");

    private final String activity;
    private final @Nullable Trait<?> trait;
    private final String hardware;

    Capability(String activity) {
        this(activity, null, "");
    }

    Capability(String activity, @Nullable Trait<?> trait, String hardware) {
        this.activity = activity;
        this.trait = trait;
        this.hardware = hardware;
    }

    String activity() {
        return activity;
    }

    /** The fact that a model must have for it. */
    Optional<Trait<?>> trait() {
        return Optional.ofNullable(trait);
    }

    String hardware() {
        return hardware;
    }
}
