package io.sigdock.api.waveform;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Block;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A signal file that has been checked, measured and given its gain. As a block it is the generator's own format: I then
 * Q, as big-endian 16-bit integers. It holds no samples, so the file must stay as it is while the waveform is in use.
 */
@ProviderType
public interface Waveform extends Block {
    int FULL_SCALE = 32_767;
    int BYTES_PER_SAMPLE = 4;

    Path file();

    /** Every file that the samples or the markers come from: {@link #file}, its side files, and those of the options. */
    List<Path> sources();

    /** The name of the file's format. */
    String format();

    /** The samples in the file's own units, after any resampling, and without repeats. */
    Signal signal();

    /** How many samples {@link #signal} has. */
    long fileSamples();

    /** A byte for each of the {@link #samples}; nothing if no marker is ever high. */
    Optional<Block> markers();

    /** The numbers of the markers that are high somewhere. */
    Set<Integer> usedMarkers();

    /** The samples after whole repeats have made their number even and at least 60. */
    long samples();

    Optional<Frequency> sampleRate();

    /** The carrier that the file was recorded at. It is never used unasked. */
    Optional<Frequency> centreFrequency();

    /** How long one pass of all {@link #samples} plays. */
    Optional<Duration> duration();

    /** The levels in the file's own units. */
    Levels fileLevels();

    Scale scale();

    /** False if {@link #scale} is the default. */
    boolean scaleWasAsked();

    /** DAC counts for each unit of the file. */
    double gain();

    /** The levels after scaling, with the DAC's full scale as 1. */
    default Levels levels() {
        return fileLevels().times(gain() / FULL_SCALE);
    }

    /** The RMS with full scale as 1, leaving out samples of zero as a generator does. */
    double activeRms();

    /** The approximate share of the time with a burst: 1 for a continuous signal, and 0 for silence. */
    double dutyCycle();

    /** The same waveform with this marker also high inside its bursts, as an ALC hold needs. */
    Waveform withBurstMarker(int marker);

    /** The highest runtime scaling, in percent, at which the DAC is not expected to over-range. */
    int runtimeScaling();

    /** Notes on the assumptions and repairs that were made while the file was read. */
    List<String> notes();
}
