package io.sigdock.waveform;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.Resampler;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Takes a signal through measuring, marking and resampling to a waveform. */
final class WaveformPreparer {
    private static final double RATE_TOLERANCE = 1e-6;
    private static final int MOST_DECIMATION = 1000;
    private static final double NOTABLE_LOSS = 0.01;

    private WaveformPreparer() {}

    static Waveform of(Path file, String format, Signal opened, LoadOptions options) throws IOException {
        ComposedSignal signal = options.polar() ? ComposedSignal.of(opened).fromPolar() : ComposedSignal.of(opened);
        signal = signal.at(options.sampleRate().or(opened::sampleRate), opened.centreFrequency());
        SignalMeasurement measured = SignalMeasurement.of(file, signal);
        // A format may have added notes while it was read.
        for (String note : opened.notes()) {
            signal = signal.notes().contains(note) ? signal : signal.noting(note);
        }
        signal = signal.marked(MarkerTrack.of(signal, measured, options));
        if (options.resampling().isEmpty() || options.resampling().equals(signal.sampleRate())) {
            return new ScaledWaveform(file, format, signal, measured, options);
        }
        ComposedSignal resampled =
                resampled(file, signal, measured, options.resampling().get());
        SignalMeasurement after = SignalMeasurement.of(file, resampled);
        double lost = 1 - Math.pow(after.levels().rms() / measured.levels().rms(), 2);
        return new ScaledWaveform(
                file,
                format,
                lost > NOTABLE_LOSS
                        ? resampled.noting("resampling removed " + Math.round(100 * lost)
                                + "% of the power, which lay beyond 45% of the lower rate")
                        : resampled,
                after,
                options);
    }

    private static ComposedSignal resampled(
            Path file, ComposedSignal signal, SignalMeasurement measured, Frequency rate) throws IOException {
        Frequency own = signal.sampleRate()
                .orElseThrow(() -> new BadInputException(file
                        + " does not state its sample rate, which resampling needs. Give it, as in --rate 10MHz."));
        double ratio = rate.hertz().doubleValue() / own.hertz().doubleValue();
        double exact = ratio * (double) measured.samples();
        if (ratio * MOST_DECIMATION < 1 || exact > (double) Block.MAX_LENGTH / Waveform.BYTES_PER_SAMPLE) {
            throw new BadInputException("From " + own + " to " + rate + " is too far: the rate may fall "
                    + MOST_DECIMATION + "-fold at most, and the result may have 249 million samples.");
        }
        // Only a whole number of samples can loop, so a short signal is repeated until rounding no longer shifts its
        // rate.
        int periods = 1;
        while (Math.abs(Math.rint(periods * exact) / (periods * exact) - 1) > RATE_TOLERANCE) {
            periods++;
        }
        long length = Math.round(periods * exact);
        long repeats = periods;
        double fullScale = measured.counts() ? Waveform.FULL_SCALE : ScaledWaveform.fullScale(signal.coding());
        return signal.from(
                        Signal.Coding.FLOAT,
                        new Resampler(signal, measured.samples(), periods * measured.samples(), length)::open)
                .times(1 / fullScale)
                .at(Optional.of(rate), signal.centreFrequency())
                .marked(signal.markers().map(track -> MarkerTrack.stretched(track, repeats, length)))
                .noting("resampled from " + own + " to " + rate
                        + (periods == 1 ? "" : ", over " + periods + " periods so that it loops at the right rate"));
    }
}
