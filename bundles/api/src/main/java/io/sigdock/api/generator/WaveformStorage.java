package io.sigdock.api.generator;

/**
 * How a family keeps waveforms in the memory that it plays from.
 *
 * @param bytesPerSample what a sample takes from the catalog's free bytes
 * @param headerBytes what each waveform takes besides
 * @param protectsDownloads true if a download can be read back only when it was sent as unprotected
 */
public record WaveformStorage(int bytesPerSample, int headerBytes, boolean protectsDownloads) {
    private static final int ALLOCATION_UNIT = 1024;

    /** The memory that a waveform takes. */
    public long bytesFor(long samples) {
        return (samples * bytesPerSample + headerBytes + ALLOCATION_UNIT - 1) / ALLOCATION_UNIT * ALLOCATION_UNIT;
    }
}
