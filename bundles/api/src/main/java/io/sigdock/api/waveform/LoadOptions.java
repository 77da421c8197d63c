package io.sigdock.api.waveform;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How to read, scale and mark a signal file. An option that is left out is taken from the file. Immutable. */
public final class LoadOptions {
    public static final LoadOptions DEFAULT = new LoadOptions();

    private @Nullable String format;
    private @Nullable Frequency sampleRate;
    private @Nullable Scale scale;
    private @Nullable String signal;
    private @Nullable Path quadratureFile;
    private @Nullable Frequency resampling;
    private @Nullable Path markerFile;
    private List<Marker> markers = List.of();
    private boolean polar;

    private LoadOptions() {}

    private LoadOptions changed(Consumer<LoadOptions> change) {
        LoadOptions copy = new LoadOptions();
        copy.format = format;
        copy.sampleRate = sampleRate;
        copy.scale = scale;
        copy.signal = signal;
        copy.quadratureFile = quadratureFile;
        copy.resampling = resampling;
        copy.markerFile = markerFile;
        copy.markers = markers;
        copy.polar = polar;
        change.accept(copy);
        return copy;
    }

    /** The format's name, such as {@code cf32}, for a file whose extension does not tell. */
    public LoadOptions withFormat(String name) {
        return changed(copy -> copy.format = name);
    }

    /** A sample rate from 1 mHz to 1000 GHz, in place of the file's own. */
    public LoadOptions withSampleRate(Frequency rate) {
        return changed(copy -> copy.sampleRate = checked(rate));
    }

    public LoadOptions withScale(Scale value) {
        return changed(copy -> copy.scale = value);
    }

    /**
     * Which part of a file to take: a variable or a channel by name or number, two as {@code re+im}, columns as
     * {@code 2,3} or {@code column2}, or {@code capture2}, {@code segment2} or {@code array2}. The error for a file with
     * several signals lists their names.
     */
    public LoadOptions withSignal(String name) {
        return changed(copy -> copy.signal = name);
    }

    /** Takes Q from a second file of the same format. Each of the two then holds one value a sample. */
    public LoadOptions withQuadratureFile(Path file) {
        return changed(copy -> copy.quadratureFile = file);
    }

    /** Whether the two values of a sample are its magnitude and its phase in radians. */
    public LoadOptions withPolar(boolean value) {
        return changed(copy -> copy.polar = value);
    }

    /** Converts the signal to this sample rate. */
    public LoadOptions withResampling(Frequency rate) {
        return changed(copy -> copy.resampling = checked(rate));
    }

    /** Takes the markers from a file with a byte, or a line of text, for each sample, in place of the signal's own. */
    public LoadOptions withMarkerFile(Path file) {
        return changed(copy -> copy.markerFile = file);
    }

    /** Adds to the markers. */
    public LoadOptions withMarker(Marker marker) {
        return changed(copy -> copy.markers =
                Stream.concat(markers.stream(), Stream.of(marker)).toList());
    }

    private static Frequency checked(Frequency rate) {
        if (!Signal.SAMPLE_RATES.contains(rate)) {
            throw new BadInputException("A sample rate must be from " + Signal.SAMPLE_RATES + ", not " + rate + ".");
        }
        return rate;
    }

    public Optional<String> format() {
        return Optional.ofNullable(format);
    }

    public Optional<Frequency> sampleRate() {
        return Optional.ofNullable(sampleRate);
    }

    public Optional<Scale> scale() {
        return Optional.ofNullable(scale);
    }

    public Optional<String> signal() {
        return Optional.ofNullable(signal);
    }

    public Optional<Path> quadratureFile() {
        return Optional.ofNullable(quadratureFile);
    }

    public boolean polar() {
        return polar;
    }

    public Optional<Frequency> resampling() {
        return Optional.ofNullable(resampling);
    }

    public Optional<Path> markerFile() {
        return Optional.ofNullable(markerFile);
    }

    public List<Marker> markers() {
        return markers;
    }
}
