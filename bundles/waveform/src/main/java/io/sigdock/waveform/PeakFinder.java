package io.sigdock.waveform;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ForkJoinTask;

/** Finds the largest value of I or Q between the samples of a signal that repeats, in one pass and constant memory. Another core searches some of the windows, which changes nothing in the result. */
final class PeakFinder {
    private static final int OVERLAP = 4 * PeakWindow.REACH;
    private static final int MOST_HANDED_OVER = 2;

    private final double[] start = new double[OVERLAP];

    private final Deque<Search> searches = new ArrayDeque<>();
    private final Deque<PeakWindow> spare = new ArrayDeque<>();
    private PeakWindow window = new PeakWindow();

    private int started;
    private int filled;
    private double samplePeak;
    private double peak;

    private record Search(PeakWindow window, ForkJoinTask<Double> peak) {}

    /** Takes the next samples. Peaks well below {@code knownPeak} are of no interest. */
    void add(double[] iq, int samples, double knownPeak) {
        samplePeak = knownPeak;
        int count = Math.min(2 * samples, start.length - started);
        System.arraycopy(iq, 0, start, started, count);
        started += count;
        push(iq, 2 * samples);
    }

    /** Continues into the signal's start, as the looping player does, and returns the peak. */
    double finish() {
        for (int left = start.length; left > 0; left -= started) {
            push(start, Math.min(left, started));
        }
        peak = Math.max(peak, window.search(filled / 2, samplePeak));
        searches.forEach(this::collect);
        return peak;
    }

    private void push(double[] iq, int length) {
        for (int done = 0; done < length; ) {
            double[] values = window.values();
            int count = Math.min(length - done, values.length - filled);
            System.arraycopy(iq, done, values, filled, count);
            done += count;
            filled += count;
            if (filled == values.length) {
                searchWindow();
                System.arraycopy(values, filled - OVERLAP, window.values(), 0, OVERLAP);
                filled = OVERLAP;
            }
        }
    }

    private void searchWindow() {
        while (!searches.isEmpty() && searches.element().peak().isDone()) {
            collect(searches.remove());
        }
        PeakWindow full = window;
        int samples = filled / 2;
        double known = samplePeak;
        if (searches.size() < MOST_HANDED_OVER) {
            searches.add(new Search(
                    full, ForkJoinTask.adapt(() -> full.search(samples, known)).fork()));
            window = spare.isEmpty() ? new PeakWindow() : spare.remove();
        } else {
            peak = Math.max(peak, full.search(samples, known));
        }
    }

    private void collect(Search search) {
        peak = Math.max(peak, search.peak().join());
        spare.add(search.window());
    }
}
