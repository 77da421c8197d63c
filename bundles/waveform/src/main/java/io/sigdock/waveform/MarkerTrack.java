package io.sigdock.waveform;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Marker;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.LazyBlock;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.dsp.MarkerFiles;
import io.sigdock.waveform.dsp.SampleCursor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts a signal's own markers, a marker file, ranges and bursts together into one byte for each sample that is played. */
final class MarkerTrack {
    private static final double BURST_THRESHOLD_DB = -30;
    private static final int SHORTEST_GAP = BurstDetector.BLOCK_SAMPLES;
    // A marker lags its samples by this much. An ALC that measured the start of a gap would raise the level.
    private static final int MARKER_DELAY = 2;
    private static final int MAX_BURSTS = 1_000_000;

    private record Edge(long sample, int marker, int change) {}

    private MarkerTrack() {}

    /** For the samples of the file. Nothing if no marker is ever high. */
    static Optional<Block> of(Signal signal, SignalMeasurement measured, LoadOptions options) throws IOException {
        long samples = measured.samples();
        Optional<Block> base = options.markerFile().isPresent()
                ? Optional.of(read(options.markerFile().get()))
                : signal.markers();
        if (base.isPresent() && base.get().length() != samples) {
            throw new BadInputException(
                    "The markers should be as many as the " + MessageText.count(samples) + " samples, but are "
                            + MessageText.count(base.get().length()) + ". Correct or remove the marker file.");
        }
        List<Edge> edges = new ArrayList<>();
        for (Marker marker : options.markers()) {
            for (Range<Long> range : marker.ranges().isEmpty() ? bursts(signal, measured) : marker.ranges()) {
                if (range.max() >= samples) {
                    throw new BadInputException("Marker " + marker.number() + " runs to sample " + range.max()
                            + ", but the last is " + (samples - 1) + ", counting from 0.");
                }
                edges.addAll(List.of(
                        new Edge(range.min(), marker.number() - 1, 1),
                        new Edge(range.max() + 1, marker.number() - 1, -1)));
            }
        }
        edges.sort(Comparator.comparingLong(Edge::sample));
        Block track = new LazyBlock(samples, () -> open(base, edges, samples));
        return (base.isPresent() && used(track) != 0) || !edges.isEmpty() ? Optional.of(track) : Optional.empty();
    }

    /** The signal's markers, and one more that is high only inside the bursts. */
    static Optional<Block> withHold(Signal signal, SignalMeasurement measured, int marker) throws IOException {
        List<Range<Long>> inside = bursts(signal, measured).stream()
                .map(burst -> new Range<>(burst.min(), Math.max(burst.min(), burst.max() - MARKER_DELAY)))
                .toList();
        return of(signal, measured, LoadOptions.DEFAULT.withMarker(new Marker(marker, inside)));
    }

    private static Block read(Path file) {
        try {
            return MarkerFiles.read(file);
        } catch (IOException e) {
            throw MessageText.cannot("read", file, e);
        }
    }

    /** The markers that are high anywhere, as bits. */
    static int used(Block track) throws IOException {
        int bits = 0;
        try (InputStream in = track.open()) {
            for (int next = in.read(); next >= 0; next = in.read()) {
                bits |= next;
            }
        }
        return bits;
    }

    private static InputStream open(Optional<Block> base, List<Edge> edges, long samples) throws IOException {
        InputStream own = base.isPresent() ? base.get().open() : InputStream.nullInputStream();
        return MarkerFiles.stream(
                samples,
                new MarkerFiles.Bytes() {
                    private final int[] depths = new int[4];
                    private int next;
                    private int high;

                    @Override
                    public int at(long sample) throws IOException {
                        for (; next < edges.size() && edges.get(next).sample() == sample; next++) {
                            int marker = edges.get(next).marker();
                            depths[marker] += edges.get(next).change();
                            high = depths[marker] > 0 ? high | 1 << marker : high & ~(1 << marker);
                        }
                        return high | Math.max(0, own.read());
                    }
                },
                own);
    }

    private static List<Range<Long>> bursts(Signal signal, SignalMeasurement measured) throws IOException {
        double threshold = Math.max(
                measured.bursts().edge(),
                Math.pow(measured.levels().peakMagnitude(), 2) * Math.pow(10, BURST_THRESHOLD_DB / 10));
        List<Range<Long>> bursts = new ArrayList<>();
        long first = -1;
        long last = -1;
        try (SampleCursor cursor = new SampleCursor(signal)) {
            for (long n = 0; cursor.next(); n++) {
                if (cursor.i() * cursor.i() + cursor.q() * cursor.q() <= threshold) {
                    continue;
                }
                if (first >= 0
                        && n - last > SHORTEST_GAP
                        && bursts.add(new Range<>(first, last))
                        && bursts.size() >= MAX_BURSTS) {
                    throw new BadInputException("The signal has more than the limit of " + MessageText.count(MAX_BURSTS)
                            + " bursts. Give a marker file.");
                }
                first = first < 0 || n - last > SHORTEST_GAP ? n : first;
                last = n;
            }
        }
        return first < 0
                ? bursts
                : Stream.concat(bursts.stream(), Stream.of(new Range<>(first, last)))
                        .toList();
    }

    /** Stretches a number of periods of a track to a length. A marker of one sample is never lost. */
    static Block stretched(Block track, long periods, long length) {
        return new LazyBlock(length, () -> {
            Deque<InputStream> pass = new ArrayDeque<>(List.of(track.open()));
            return MarkerFiles.stream(
                    length,
                    new MarkerFiles.Bytes() {
                        private long taken;
                        private long reached;
                        private long remainder;
                        private int last;

                        @Override
                        public int at(long sample) throws IOException {
                            int bits = remainder == 0 ? 0 : last;
                            reached += (remainder + periods * track.length()) / length;
                            remainder = (remainder + periods * track.length()) % length;
                            for (; taken < reached + Long.signum(remainder); taken++) {
                                if (taken > 0 && taken % track.length() == 0) {
                                    pass.pop().close();
                                    pass.push(track.open());
                                }
                                last = pass.element().read();
                                bits |= last;
                            }
                            return bits;
                        }
                    },
                    () -> pass.element().close());
        });
    }
}
