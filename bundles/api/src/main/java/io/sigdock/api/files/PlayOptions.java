package io.sigdock.api.files;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Progress;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.sweep.Trigger;
import io.sigdock.api.waveform.Marker;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to play a waveform. Immutable. */
public final class PlayOptions {
    public static final PlayOptions DEFAULT = new PlayOptions();

    private @Nullable String name;
    private @Nullable Frequency sampleRate;
    private @Nullable AlcMode alc;
    private @Nullable Path sequenceFile;
    private boolean verify;
    private boolean store;
    private Settings settings = Settings.NONE;
    private Progress progress = Progress.NONE;
    private OptionalInt blanking = OptionalInt.empty();
    private OptionalInt alcHold = OptionalInt.empty();
    private Set<Integer> inverted = Set.of();
    private Launch launch = Launch.FREE_RUN;
    private Trigger trigger = Trigger.EXTERNAL;

    private PlayOptions() {}

    private PlayOptions changed(Consumer<PlayOptions> change) {
        PlayOptions copy = new PlayOptions();
        copy.name = name;
        copy.sampleRate = sampleRate;
        copy.alc = alc;
        copy.sequenceFile = sequenceFile;
        copy.verify = verify;
        copy.store = store;
        copy.settings = settings;
        copy.progress = progress;
        copy.blanking = blanking;
        copy.alcHold = alcHold;
        copy.inverted = inverted;
        copy.launch = launch;
        copy.trigger = trigger;
        change.accept(copy);
        return copy;
    }

    /** The name on the instrument; by default one made from the file's. A volatile waveform of that name is replaced. */
    public PlayOptions withName(String value) {
        return changed(copy -> copy.name = value);
    }

    /**
     * The file that a sequence was loaded from. If its name had to be shortened, another sequence of the short name is
     * replaced only with forced settings.
     */
    public PlayOptions withSequenceFile(Path value) {
        return changed(copy -> copy.sequenceFile = value);
    }

    /** The sample clock, in place of the waveform's own or its header's. */
    public PlayOptions withSampleRate(Frequency value) {
        return changed(copy -> copy.sampleRate = value);
    }

    /** Whether to read the data back and compare every byte. */
    public PlayOptions withVerify(boolean value) {
        return changed(copy -> copy.verify = value);
    }

    /** Whether to keep a copy in non-volatile memory. Replacing one there needs forced settings. */
    public PlayOptions withStore(boolean value) {
        return changed(copy -> copy.store = value);
    }

    /** The output settings to apply once the waveform plays. */
    public PlayOptions withSettings(Settings value) {
        return changed(copy -> copy.settings = value);
    }

    public PlayOptions withProgress(Progress value) {
        return changed(copy -> copy.progress = value);
    }

    /** Lets RF out only while this marker is high. */
    public PlayOptions withBlanking(int marker) {
        return changed(copy -> copy.blanking = OptionalInt.of(Marker.requireNumber(marker)));
    }

    /** Lets the ALC measure only while this marker is high. */
    public PlayOptions withAlcHold(int marker) {
        return changed(copy -> copy.alcHold = OptionalInt.of(Marker.requireNumber(marker)));
    }

    /**
     * Without it the ALC stays as it is, and a bursty waveform gets a warning. To hold, a free marker is set on the bursts,
     * unless {@link #withAlcHold} names one.
     */
    public PlayOptions withAlc(AlcMode mode) {
        return changed(copy -> copy.alc = mode);
    }

    /** The markers whose polarity is negative. */
    public PlayOptions withInverted(Set<Integer> markers) {
        markers.forEach(Marker::requireNumber);
        return changed(copy -> copy.inverted = Set.copyOf(markers));
    }

    public PlayOptions withLaunch(Launch how, Trigger source) {
        if (!Set.of(Trigger.BUS, Trigger.KEY, Trigger.EXTERNAL).contains(source)) {
            throw new BadInputException("The player's trigger comes from the bus, the key or the external input.");
        }
        return changed(copy -> {
            copy.launch = how;
            copy.trigger = source;
        });
    }

    public Optional<String> name() {
        return Optional.ofNullable(name);
    }

    public Optional<Frequency> sampleRate() {
        return Optional.ofNullable(sampleRate);
    }

    public Optional<Path> sequenceFile() {
        return Optional.ofNullable(sequenceFile);
    }

    public boolean verify() {
        return verify;
    }

    public boolean store() {
        return store;
    }

    public Settings settings() {
        return settings;
    }

    public Progress progress() {
        return progress;
    }

    public OptionalInt blanking() {
        return blanking;
    }

    public OptionalInt alcHold() {
        return alcHold;
    }

    public Optional<AlcMode> alc() {
        return Optional.ofNullable(alc);
    }

    public Set<Integer> inverted() {
        return inverted;
    }

    public Launch launch() {
        return launch;
    }

    public Trigger trigger() {
        return trigger;
    }
}
