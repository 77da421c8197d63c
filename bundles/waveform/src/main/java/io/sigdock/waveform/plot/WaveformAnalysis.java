package io.sigdock.waveform.plot;

import io.sigdock.api.waveform.Analysis;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.waveform.dsp.SampleCursor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The statistics and plot data from one pass over a waveform, in constant memory. */
public final class WaveformAnalysis implements Analysis {
    static final int COLUMNS = 1000;
    static final int GRID = 200;
    /** The histogram's bins are of equal steps in power, up to the peak. */
    static final int LEVELS = 4096;

    final Waveform waveform;
    final Spectrum spectrum = new Spectrum();
    /** The least and the greatest I, then Q, in each column of the time plot. */
    final double[][] extremes;

    final boolean[][] visited = new boolean[GRID][GRID];
    final long[] histogram = new long[LEVELS + 1];

    private final double[] sum = new double[2];
    private double loopJump;
    private double largestStep;

    private WaveformAnalysis(Waveform waveform) {
        this.waveform = waveform;
        extremes = Stream.generate(() -> new double[] {2, -2, 2, -2})
                .limit(Math.min(COLUMNS, waveform.fileSamples()))
                .toArray(double[][]::new);
    }

    public static WaveformAnalysis of(Waveform waveform) throws IOException {
        WaveformAnalysis analysis = new WaveformAnalysis(waveform);
        try (SampleCursor cursor = new SampleCursor(waveform.signal())) {
            analysis.study(cursor);
        }
        return analysis;
    }

    private void study(SampleCursor cursor) throws IOException {
        long samples = waveform.fileSamples();
        double gain = waveform.gain() / Waveform.FULL_SCALE;
        double perLevel =
                LEVELS / Math.max(Double.MIN_NORMAL, Math.pow(waveform.levels().peakMagnitude(), 2));
        double perColumn = (double) extremes.length / (double) samples;
        double lastI = 0;
        double lastQ = 0;
        // Continues past the end, as the player does, so that the spectrum includes the loop point and a short signal
        // fills a window.
        for (long n = 0; n < samples + Spectrum.BINS; n++) {
            cursor.nextInLoop();
            double i = gain * cursor.i();
            double q = gain * cursor.q();
            spectrum.add(i, q);
            double step = (i - lastI) * (i - lastI) + (q - lastQ) * (q - lastQ);
            if (n < samples) {
                largestStep = n > 0 && step > largestStep ? step : largestStep;
                histogram[(int) Math.min(LEVELS, (long) (perLevel * (i * i + q * q)))]++;
                note(i, q, extremes[Math.min(extremes.length - 1, (int) ((double) n * perColumn))]);
            } else if (n == samples) {
                loopJump = Math.sqrt(step);
            }
            lastI = i;
            lastQ = q;
        }
    }

    private void note(double i, double q, double[] column) {
        sum[0] += i;
        sum[1] += q;
        visited[cell(i)][cell(q)] = true;
        if (i < column[0] || i > column[1] || q < column[2] || q > column[3]) {
            column[0] = Math.min(column[0], i);
            column[1] = Math.max(column[1], i);
            column[2] = Math.min(column[2], q);
            column[3] = Math.max(column[3], q);
        }
    }

    private static int cell(double value) {
        return Math.max(0, Math.min(GRID - 1, (int) ((value + 1) * GRID / 2)));
    }

    @Override
    public double dcOffset() {
        return Math.hypot(sum[0], sum[1]) / (double) waveform.fileSamples();
    }

    @Override
    public double occupiedBandwidth() {
        return spectrum.occupiedShare();
    }

    @Override
    public double loopJump() {
        return loopJump;
    }

    @Override
    public double largestStep() {
        return Math.sqrt(largestStep);
    }

    @Override
    public void plot(Path file) {
        Plots.draw(file, waveform.sources(), canvas -> new Figure(this, canvas).draw());
    }
}
