package io.sigdock.files.transfer;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** Compares the bytes read from a generator with the expected bytes. */
public final class ContentComparison extends OutputStream {
    private final InputStream expected;
    private final long expectedLength;
    private byte[] wanted = new byte[0];
    private long length;
    private long firstDifference = -1;
    private boolean blank = true;

    ContentComparison(Block data) throws IOException {
        expected = data.open();
        expectedLength = data.length();
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] actual, int offset, int count) {
        wanted = wanted.length < count ? new byte[count] : wanted;
        try {
            int known = expected.readNBytes(wanted, 0, count);
            int difference = Arrays.mismatch(actual, offset, offset + count, wanted, 0, known);
            if (difference >= 0 && firstDifference < 0) {
                firstDifference = length + difference;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (int n = 0; blank && n < count; n++) {
            blank = actual[offset + n] == 0;
        }
        length += count;
    }

    public boolean isSame() {
        return firstDifference < 0 && length == expectedLength;
    }

    public boolean isBlank() {
        return blank;
    }

    public void requireSame(RemoteFile file) {
        if (!isSame()) {
            String place = file.directory().holdsWaveforms()
                    ? "sample " + MessageText.count(firstDifference / Waveform.BYTES_PER_SAMPLE)
                    : "byte " + MessageText.count(firstDifference);
            throw new InstrumentException("Verification failed: " + file + " on the instrument "
                    + (length == expectedLength
                            ? "differs from what was sent, first at " + place
                            : "has " + MessageText.count(length) + " bytes, not the "
                                    + MessageText.count(expectedLength) + " sent")
                    + ". Send it again.");
        }
    }

    @Override
    public void close() throws IOException {
        expected.close();
    }
}
