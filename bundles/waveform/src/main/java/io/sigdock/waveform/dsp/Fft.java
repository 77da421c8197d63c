package io.sigdock.waveform.dsp;

/** A radix-4 FFT of I/Q values, in place. It leaves the spectrum in digit-reversed order. */
public final class Fft {
    private final int samples;
    /** For each butterfly of the widest stage, its three twiddle factors. */
    private final double[] twiddles;

    /** For a length that is a power of 4. */
    public Fft(int samples) {
        this.samples = samples;
        twiddles = new double[6 * samples / 4];
        for (int n = 0; n < twiddles.length; n += 2) {
            int turns = (n / 6) * (n / 2 % 3 + 1);
            twiddles[n] = Math.cos(2 * Math.PI * turns / samples);
            twiddles[n + 1] = -Math.sin(2 * Math.PI * turns / samples);
        }
    }

    public void forward(double[] iq) {
        for (int span = samples / 2; span >= 2; span /= 4) {
            split(iq, span);
        }
    }

    /** Where {@link #forward} leaves a frequency bin. */
    public int positionOf(int bin) {
        int position = 0;
        for (int weight = 1; weight < samples; weight *= 4) {
            position = 4 * position + bin / weight % 4;
        }
        return position;
    }

    private void split(double[] x, int span) {
        int step = 3 * samples / span;
        for (int group = 0; group < 2 * samples; group += 4 * span) {
            for (int a = group, w = 0; a < group + span; a += 2, w += step) {
                int b = a + span;
                int c = b + span;
                int d = c + span;
                double evenRe = x[a] + x[c];
                double evenIm = x[a + 1] + x[c + 1];
                double oddRe = x[b] + x[d];
                double oddIm = x[b + 1] + x[d + 1];
                double diffRe = x[a] - x[c];
                double diffIm = x[a + 1] - x[c + 1];
                double turnRe = x[b + 1] - x[d + 1];
                double turnIm = x[d] - x[b];
                x[a] = evenRe + oddRe;
                x[a + 1] = evenIm + oddIm;
                rotate(x, b, diffRe + turnRe, diffIm + turnIm, twiddles[w], twiddles[w + 1]);
                rotate(x, c, evenRe - oddRe, evenIm - oddIm, twiddles[w + 2], twiddles[w + 3]);
                rotate(x, d, diffRe - turnRe, diffIm - turnIm, twiddles[w + 4], twiddles[w + 5]);
            }
        }
    }

    static void rotate(double[] into, int at, double re, double im, double byRe, double byIm) {
        into[at] = re * byRe - im * byIm;
        into[at + 1] = re * byIm + im * byRe;
    }
}
