package io.sigdock.waveform;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.Levels;
import io.sigdock.api.waveform.Signal;
import io.sigdock.waveform.dsp.ComposedSignal;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The result of one pass over a signal, in the file's units. *
 *
 * @param counts true if the values can be DAC counts as they stand
 */
record SignalMeasurement(long samples, long zeros, Levels levels, boolean counts, BurstDetector.Bursts bursts) {
    static final int CHUNK_SAMPLES = 8192;

    static SignalMeasurement of(Path file, Signal signal) throws IOException {
        Meter meter = new Meter(file, signal.coding() == Signal.Coding.UNDECLARED);
        ComposedSignal.forEach(signal, meter::add);
        if (meter.samples == 0) {
            throw new BadInputException(file + " holds no samples. Check that it was saved or copied whole.");
        }
        return new SignalMeasurement(
                meter.samples,
                meter.zeros,
                meter.levels(),
                signal.coding() == Signal.Coding.INT16 || (meter.allCounts && meter.peak > 1),
                meter.bursts.finish(meter.zeros));
    }

    private static final class Meter {
        // So that a sum of squares cannot overflow.
        private static final double LARGEST = 1e100;

        private final Path file;
        private final PeakFinder between = new PeakFinder();
        private final BurstDetector bursts = new BurstDetector();
        private boolean allCounts;
        private long samples;
        private long zeros;
        private double peak;
        private double peakPower;
        private double energy;

        Meter(Path file, boolean mayBeCounts) {
            this.file = file;
            this.allCounts = mayBeCounts;
        }

        void add(double[] iq, int count) {
            double sum = 0;
            for (int from = 0; from < count; ) {
                int length = Math.min(bursts.room(), count - from);
                double block = addBlock(iq, 2 * from, 2 * (from + length));
                bursts.add(block, length);
                sum += block;
                from += length;
            }
            if (Double.isNaN(sum) || peak > LARGEST) {
                throw notANumber(iq);
            }
            for (int n = 0; allCounts && n < 2 * count; n++) {
                allCounts = iq[n] == (short) iq[n];
            }
            energy += sum;
            samples += count;
            between.add(iq, count, peak);
        }

        /** Returns the sum of the powers. */
        private double addBlock(double[] iq, int from, int to) {
            double sum = 0;
            for (int n = from; n < to; n += 2) {
                double power = iq[n] * iq[n] + iq[n + 1] * iq[n + 1];
                sum += power;
                if (power == 0) {
                    zeros++;
                }
                if (power > peakPower) {
                    peakPower = power;
                }
                if (Math.abs(iq[n]) > peak || Math.abs(iq[n + 1]) > peak) {
                    peak = Math.max(Math.abs(iq[n]), Math.abs(iq[n + 1]));
                }
            }
            return sum;
        }

        Levels levels() {
            return new Levels(peak, between.finish(), Math.sqrt(peakPower), Math.sqrt(energy / samples));
        }

        private BadInputException notANumber(double[] iq) {
            int n = 0;
            while (Math.abs(iq[n]) <= LARGEST) {
                n++;
            }
            return new BadInputException(file + " holds " + iq[n] + " in the " + (n % 2 == 0 ? "I" : "Q")
                    + " value of sample " + (samples + n / 2)
                    + ", counting from 0. Repair the signal, or check that its format is the right one.");
        }
    }
}
