package io.sigdock.api.data;

import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** A filter for an MXG's 125 MHz that undoes a response. Its largest gain is 0 dB, so it never raises the level. */
@ProviderType
public interface Equalizer {
    int MAX_TAPS = 256;

    /**
     * What to flatten.
     *
     * @param centre the carrier, on the response's own frequency axis
     * @param span up to 120 MHz
     * @param maxGain how far a dip is lifted at most, against the response's peak
     */
    record Goal(Frequency centre, Frequency span, int taps, Decibels maxGain) {}

    Fir filter();

    /** From peak to peak within the span. */
    Decibels rippleBefore();

    Decibels rippleAfter();

    /** The filter's own gain at the carrier. */
    Decibels centreGain();

    /** Draws the response before and after into a {@code .png} or {@code .svg} file. */
    void plot(Path file);
}
