package io.sigdock.waveform.dsp;

import io.sigdock.api.waveform.Signal;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;

/** Goes through a signal a sample at a time, and can loop. */
public final class SampleCursor implements Closeable {
    private final Signal signal;
    private final double[] chunk = new double[2 * 8192];
    private Signal.Samples pass;
    private int filled;
    private int at;
    private int chunksOfPass;

    public SampleCursor(Signal signal) throws IOException {
        this.signal = signal;
        pass = signal.read();
    }

    /** False after the last sample. */
    public boolean next() throws IOException {
        at += 2;
        if (at >= filled) {
            int count = pass.read(chunk);
            if (count == 0) {
                return false;
            }
            chunksOfPass++;
            filled = 2 * count;
            at = 0;
        }
        return true;
    }

    /** Goes from the last sample on to the first. */
    public void nextInLoop() throws IOException {
        if (next()) {
            return;
        }
        // A short signal is still in the buffer, so its file need not be opened again.
        at = 0;
        if (chunksOfPass != 1) {
            pass.close();
            pass = signal.read();
            filled = 0;
            chunksOfPass = 0;
            if (!next()) {
                throw new EOFException("the signal file changed while it was being read");
            }
        }
    }

    public double i() {
        return chunk[at];
    }

    public double q() {
        return chunk[at + 1];
    }

    @Override
    public void close() throws IOException {
        pass.close();
    }
}
