package io.sigdock.api.waveform;

import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** The properties of a waveform as the DAC gets it, with full scale as 1. */
@ProviderType
public interface Analysis {
    /** The magnitude of the mean sample. */
    double dcOffset();

    /** The band that holds 99% of the power, as a share of the sample rate. */
    double occupiedBandwidth();

    /** The distance from the last sample to the first. */
    double loopJump();

    /** The largest distance between any other neighbours, to judge {@link #loopJump} by. */
    double largestStep();

    /** Draws time, spectrum, constellation and CCDF into a {@code .png} or {@code .svg} file, whole or not at all. */
    void plot(Path file);
}
