package io.sigdock.waveform.tdms;

import io.sigdock.support.BulkInputStream;
import io.sigdock.waveform.binary.Region;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The values of one channel, from all segments, in little-endian order. */
final class TdmsChannelStream extends BulkInputStream {
    private static final int BUFFER = 64 * 1024;

    private final InputStream in;
    private final TdmsSegments segments;
    private final String path;
    private final int valueBytes;
    private final ByteBuffer values = ByteBuffer.allocate(BUFFER).limit(0);
    private TdmsSegments.Runs runs = new TdmsSegments.Runs(0, 0, 0, 0);
    private long run;
    private long doneOfRun;

    /** {@code valueBytes} is the size of a real value, or of one part of a complex one. */
    TdmsChannelStream(Region file, String path, int valueBytes) throws IOException {
        this.path = path;
        this.valueBytes = valueBytes;
        in = file.open();
        segments = new TdmsSegments(file, in);
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
        if (!values.hasRemaining() && !fill()) {
            return most == 0 ? 0 : -1;
        }
        int count = Math.min(most, values.remaining());
        values.get(into, offset, count);
        return count;
    }

    private boolean fill() throws IOException {
        values.clear();
        while (values.hasRemaining() && hasRun()) {
            int count = (int) Math.min(values.remaining(), runs.bytes() - doneOfRun);
            segments.seek(runs.offset() + run * runs.step() + doneOfRun, count);
            int at = values.arrayOffset() + values.position();
            if (in.readNBytes(values.array(), at, count) < count) {
                throw new EOFException("the signal file shrank while it was being read");
            }
            if (segments.order() == ByteOrder.BIG_ENDIAN) {
                reverseEach(values.array(), at, at + count);
            }
            values.position(values.position() + count);
            doneOfRun = (doneOfRun + count) % runs.bytes();
            run += doneOfRun == 0 ? 1 : 0;
        }
        return values.flip().hasRemaining();
    }

    private boolean hasRun() throws IOException {
        while (run == runs.count()) {
            if (!segments.next()) {
                return false;
            }
            runs = segments.object(path).map(segments::runs).orElse(new TdmsSegments.Runs(0, 0, 0, 0));
            run = 0;
        }
        return true;
    }

    private void reverseEach(byte[] bytes, int from, int to) {
        for (int start = from; start + valueBytes <= to; start += valueBytes) {
            for (int n = 0; n < valueBytes / 2; n++) {
                byte first = bytes[start + n];
                bytes[start + n] = bytes[start + valueBytes - 1 - n];
                bytes[start + valueBytes - 1 - n] = first;
            }
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
