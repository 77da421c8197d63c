package io.sigdock.waveform;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.Signal;
import io.sigdock.api.waveform.Waveform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Streams a signal as DAC counts in the generator's format. It fails if the file has changed since it was measured. */
final class DacSampleStream extends InputStream {
    // Adding it leaves the nearest whole number in the low bits, as Math.rint would but several times faster.
    private static final double ROUNDER = 0x1.8p52;

    private final Signal signal;
    private final SignalMeasurement measured;
    private final double gain;
    private final double[] iq = new double[2 * SignalMeasurement.CHUNK_SAMPLES];
    private final short[] rounded = new short[iq.length];
    private final ByteBuffer counts = ByteBuffer.allocate(SignalMeasurement.CHUNK_SAMPLES * Waveform.BYTES_PER_SAMPLE)
            .limit(0);
    private Signal.@Nullable Samples pass;
    private int passesLeft;
    private long samplesLeft;

    DacSampleStream(Signal signal, SignalMeasurement measured, double gain, int copies) {
        this.signal = signal;
        this.measured = measured;
        this.gain = gain;
        this.passesLeft = copies;
    }

    @Override
    public int read() throws IOException {
        return counts.hasRemaining() || refill() ? Byte.toUnsignedInt(counts.get()) : -1;
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
        if (most > 0 && !counts.hasRemaining() && !refill()) {
            return -1;
        }
        int count = Math.min(most, counts.remaining());
        counts.get(into, offset, count);
        return count;
    }

    private boolean refill() throws IOException {
        if (pass == null && passesLeft == 0) {
            return false;
        }
        try {
            encode(pass != null ? pass : nextPass());
            return true;
        } catch (BadInputException e) {
            throw changed(e);
        }
    }

    private Signal.Samples nextPass() throws IOException {
        passesLeft--;
        samplesLeft = measured.samples();
        pass = signal.read();
        return pass;
    }

    private void encode(Signal.Samples samples) throws IOException {
        int count = samples.read(iq);
        if (count == 0 || count > samplesLeft) {
            throw changed(null);
        }
        if (!round(2 * count, measured.levels().peak())) {
            throw changed(null);
        }
        counts.clear().asShortBuffer().put(rounded, 0, 2 * count);
        counts.limit(count * Waveform.BYTES_PER_SAMPLE);
        samplesLeft -= count;
        if (samplesLeft == 0) {
            // Checked before the last bytes are sent, while the transfer can still be aborted.
            if (samples.read(iq) != 0) {
                throw changed(null);
            }
            close(samples);
        }
    }

    /** False if a value lies beyond the peak. */
    private boolean round(int values, double peak) {
        for (int n = 0; n < values; n++) {
            if (!(Math.abs(iq[n]) <= peak)) {
                return false;
            }
            rounded[n] = (short) Double.doubleToRawLongBits(iq[n] * gain + ROUNDER);
        }
        return true;
    }

    private static IOException changed(@Nullable Throwable cause) {
        return new IOException("the signal file changed while it was being read", cause);
    }

    private void close(Signal.Samples samples) throws IOException {
        pass = null;
        samples.close();
    }

    @Override
    public void close() throws IOException {
        passesLeft = 0;
        if (pass != null) {
            close(pass);
        }
    }
}
