package io.sigdock.waveform.plot;

import io.sigdock.api.waveform.Waveform;
import io.sigdock.support.MessageText;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The four plots of a waveform. */
record Figure(WaveformAnalysis portrait, Canvas canvas) {
    static final int BLUE = 0x1F6FB4;
    static final int ORANGE = 0xE07B00;
    private static final int GREY = 0x888888;
    private static final int SIDE = 260;
    private static final int WIDE = 430;

    void draw() {
        Waveform waveform = portrait.waveform;
        canvas.text(
                MessageText.printable(String.valueOf(waveform.file().getFileName())) + ": "
                        + MessageText.count(waveform.fileSamples()) + " samples"
                        + waveform.sampleRate().map(rate -> " at " + rate).orElse("")
                        + String.format(
                                Locale.ROOT,
                                ", crest factor %.2f dB",
                                waveform.levels().crestFactorDb()),
                Canvas.WIDTH / 2.0,
                22,
                0.5,
                false,
                Chart.INK);
        Optional<Double> rate = waveform.sampleRate().map(known -> known.hertz().doubleValue());
        time(rate);
        spectrum(rate);
        constellation();
        ccdf();
    }

    private void time(Optional<Double> rate) {
        double samples = (double) portrait.waveform.fileSamples();
        int thousands = rate.map(hertz -> (int) Math.max(0, Math.min(3, Math.ceil(-Math.log10(samples / hertz) / 3))))
                .orElse(0);
        double length = samples / rate.orElse(1.0) * Math.pow(1000, thousands);
        String unit = rate.isEmpty()
                ? "Sample"
                : "Time (" + List.of("s", "ms", "\u00b5s", "ns").get(thousands) + ")";
        Chart chart = new Chart(
                        canvas,
                        90,
                        60,
                        WIDE,
                        SIDE,
                        new Chart.Axis(unit, 0, length),
                        new Chart.Axis("Share of full scale", -1, 1))
                .frame("Time");
        double[][] columns = portrait.extremes;
        for (int channel : List.of(1, 0)) {
            int colour = channel == 0 ? BLUE : ORANGE;
            chart.curve(
                    2 * columns.length,
                    n -> length * Math.floorDiv(n, 2) / columns.length,
                    n -> columns[n / 2][2 * channel + n % 2],
                    colour);
            chart.legend(channel == 0 ? "I" : "Q", channel == 0 ? 24 : 0, colour);
        }
    }

    private void spectrum(Optional<Double> rate) {
        int thousands = rate.map(hertz -> (int) Math.max(0, Math.min(3, Math.log10(hertz / 2) / 3)))
                .orElse(0);
        double span = rate.orElse(1.0) / Math.pow(1000, thousands);
        String unit = rate.isEmpty()
                ? "share of the sample rate"
                : List.of("Hz", "kHz", "MHz", "GHz").get(thousands);
        double[] levels = DoubleStream.of(portrait.spectrum.powers())
                .map(power -> 10 * Math.log10(power + 1e-30))
                .toArray();
        double top = 10 * Math.ceil(DoubleStream.of(levels).max().orElse(0) / 10);
        new Chart(
                        canvas,
                        640,
                        60,
                        WIDE,
                        SIDE,
                        new Chart.Axis("Offset from the carrier (" + unit + ")", -span / 2, span / 2),
                        new Chart.Axis("dBFS in each bin", top - 120, top))
                .frame("Spectrum")
                .curve(levels.length, n -> span * ((double) n / levels.length - 0.5), n -> levels[n], BLUE);
    }

    private void constellation() {
        Chart chart = new Chart(canvas, 175, 405, SIDE, SIDE, new Chart.Axis("I", -1, 1), new Chart.Axis("Q", -1, 1))
                .frame("Constellation, of all samples");
        for (int cell = 0; cell < WaveformAnalysis.GRID * WaveformAnalysis.GRID; cell++) {
            int i = cell / WaveformAnalysis.GRID;
            int q = cell % WaveformAnalysis.GRID;
            if (portrait.visited[i][q]) {
                chart.dot((2.0 * i + 1) / WaveformAnalysis.GRID - 1, (2.0 * q + 1) / WaveformAnalysis.GRID - 1, BLUE);
            }
        }
    }

    private void ccdf() {
        double crest = portrait.waveform.levels().crestFactorDb();
        double most = Math.max(12, Math.ceil(crest));
        Chart chart = new Chart(
                        canvas,
                        640,
                        405,
                        WIDE,
                        SIDE,
                        new Chart.Axis("dB above the mean power", 0, most),
                        new Chart.Axis(
                                "Share of the time",
                                -5,
                                0,
                                power -> MessageText.number(100 * Math.pow(10, power)) + "%"))
                .frame("CCDF");
        long[] upTo = portrait.histogram.clone();
        Arrays.parallelPrefix(upTo, Long::sum);
        double samples = (double) upTo[WaveformAnalysis.LEVELS];
        chart.curve(
                WaveformAnalysis.LEVELS + 1,
                n -> crest + 10 * Math.log10((n + 1.0) / WaveformAnalysis.LEVELS),
                n -> Math.log10(1 - (double) upTo[n] / samples),
                BLUE);
        chart.curve(100, n -> most * n / 100, n -> -Math.pow(10, most * n / 1000) / Math.log(10), GREY);
        chart.legend("Gaussian noise", 0, GREY);
    }
}
