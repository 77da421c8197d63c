package io.sigdock.waveform.dsp;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.util.stream.Stream;

/** Joins two real signals into one. */
public final class IqCombiner {
    public static final String REAL = "the signal is real, so Q is zero";
    public static final String PAIRED = "two real channels are taken as I and Q";

    private IqCombiner() {}

    /** The first gives the sample rate and the markers. {@code what} names the two in errors. */
    public static ComposedSignal of(Signal i, Signal q, String what) {
        ComposedSignal joined = ComposedSignal.of(i)
                .from(i.coding() == q.coding() ? i.coding() : Signal.Coding.FLOAT, () -> {
                    SampleCursor first = new SampleCursor(i);
                    try {
                        return pass(first, new SampleCursor(q), what);
                    } catch (IOException | RuntimeException e) {
                        first.close();
                        throw e;
                    }
                });
        ComposedSignal signal = new ComposedSignal(
                joined.coding(),
                joined.source(),
                i.sampleRate(),
                i.centreFrequency(),
                i.markers(),
                Stream.concat(i.notes().stream(), q.notes().stream())
                        .filter(note -> !note.equals(REAL))
                        .distinct()
                        .toList());
        return i.sampleRate().isPresent()
                        && q.sampleRate().isPresent()
                        && !i.sampleRate().equals(q.sampleRate())
                ? signal.warning(what + " state different sample rates, "
                        + i.sampleRate().get() + " and " + q.sampleRate().get()
                        + ". The first is taken; --rate gives another")
                : signal;
    }

    private static Signal.Samples pass(SampleCursor i, SampleCursor q, String what) {
        return new Signal.Samples() {
            private long done;

            @Override
            public int read(double[] iq) throws IOException {
                int count = 0;
                for (; 2 * count + 1 < iq.length && advance(); count++) {
                    iq[2 * count] = i.i();
                    iq[2 * count + 1] = q.i();
                }
                return count;
            }

            private boolean advance() throws IOException {
                boolean more = i.next();
                if (more != q.next()) {
                    throw new BadInputException(what + " should be equally long, but " + (more ? "Q" : "I")
                            + " ends after " + MessageText.count(done) + " samples.");
                }
                if (more && (i.q() != 0 || q.q() != 0)) {
                    throw new BadInputException(
                            what + " should each have one value a sample, but one has two. Leave out --q.");
                }
                done++;
                return more;
            }

            @Override
            public void close() throws IOException {
                try (i) {
                    q.close();
                }
            }
        };
    }
}
