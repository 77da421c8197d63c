package io.sigdock.api.waveform;

/**
 * The peak and mean levels of a signal. *
 *
 * @param peak the largest I or Q sample
 * @param interpolatedPeak the largest I or Q value between the samples too, when the signal repeats
 * @param peakMagnitude the largest magnitude of a sample
 * @param rms the root of the mean of I squared plus Q squared
 */
public record Levels(double peak, double interpolatedPeak, double peakMagnitude, double rms) {
    /** Peak power over mean power, in dB; zero for silence. */
    public double crestFactorDb() {
        return rms == 0 ? 0 : Math.max(0, 20 * Math.log10(peakMagnitude / rms));
    }

    public Levels times(double gain) {
        return new Levels(peak * gain, interpolatedPeak * gain, peakMagnitude * gain, rms * gain);
    }
}
