package io.sigdock.api.waveform;

import io.sigdock.api.quantity.Frequency;
import java.time.Duration;
import org.osgi.annotation.versioning.ProviderType;

/** A signal to be made. Each loops without a jump in phase, and is the same every time. Later versions may add more. */
@ProviderType
public interface Recipe {
    /** One tone at an offset from the carrier. */
    record Tone(Frequency offset) implements Recipe {}

    /** Equal tones about the carrier, with phases that keep the crest factor low. */
    record Multitone(int tones, Frequency spacing) implements Recipe {}

    /** A linear sweep upward through a band about the carrier. */
    record Chirp(Frequency bandwidth, Duration duration) implements Recipe {}

    /** One pulse a period. {@code edge} is the length of each raised-cosine edge, and the width is at half height. */
    record Pulse(Duration width, Duration period, Duration edge) implements Recipe {}

    /** A Barker code of 2, 3, 4, 5, 7, 11 or 13 chips, once a period. */
    record Barker(int chips, Duration chip, Duration period) implements Recipe {}

    /** Gaussian noise in a band about the carrier. */
    record Noise(Frequency bandwidth, int samples, long seed) implements Recipe {}

    /** Random symbols of 2, 4, 8 or 16 phases, with root-raised-cosine shaping. */
    record Psk(int order, Shaping shaping) implements Recipe {}

    /** Random symbols of 4, 16, 32, 64, 128, 256 or 1024 points, with root-raised-cosine shaping. */
    record Qam(int order, Shaping shaping) implements Recipe {}

    /** The number of symbols is rounded up until they fill a whole number of samples. */
    record Shaping(Frequency symbolRate, double rollOff, int symbols, long seed) {}
}
