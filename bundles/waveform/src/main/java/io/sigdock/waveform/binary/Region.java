package io.sigdock.waveform.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.IqCombiner;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** A part of a file, or of what is unpacked from it. Errors name the file. */
public record Region(Path file, ByteSource source, long offset, long length) {
    static final int BUFFER = 64 * 1024;
    private static final int MOST_SIGNALS = 256;

    public static Region of(Path file) throws IOException {
        return new Region(file, new ByteSource.PlainFile(file), 0, Files.size(file));
    }

    public Region inner(long head, long tail) {
        return new Region(file, source, offset + head, length - head - tail);
    }

    /** The start of it, after checking that it has that many bytes. */
    public Region first(long bytes, String what) {
        if (bytes < 0 || bytes > length) {
            throw new BadInputException(file + " should have " + MessageText.count(bytes) + " bytes for " + what
                    + ", but has " + MessageText.count(Math.max(0, length)) + ". It is truncated: copy it again.");
        }
        return new Region(file, source, offset, bytes);
    }

    /** How many samples of this size it holds. */
    public long samples(int sampleBytes) {
        if (length < 0 || length % sampleBytes != 0) {
            throw new BadInputException(file + " has " + MessageText.count(Math.max(0, length))
                    + " bytes of data, which is not a whole number of samples of " + sampleBytes
                    + " bytes. It is truncated or has another format: copy it again, or check the format.");
        }
        return length / sampleBytes;
    }

    /** A buffered stream, which goes on past the region's end. */
    public InputStream open() throws IOException {
        return new BufferedInputStream(source.open(offset), BUFFER);
    }

    ReadableByteChannel openChannel() throws IOException {
        return source instanceof ByteSource.PlainFile plain
                ? FileChannel.open(plain.file()).position(offset)
                : Channels.newChannel(open());
    }

    /** Up to this many bytes from the region's start. */
    public ByteBuffer head(int most) throws IOException {
        try (InputStream in = source.open(offset)) {
            return ByteBuffer.wrap(in.readNBytes((int) Math.min(most, Math.max(0, length))))
                    .order(ByteOrder.LITTLE_ENDIAN);
        }
    }

    /** The same, with a character for each byte. */
    public String headText(int most) throws IOException {
        return ISO_8859_1.decode(head(most)).toString();
    }

    public void requireMetadata(int maxMebibytes) {
        if (length > (long) maxMebibytes << 20) {
            throw new BadInputException(
                    file + " has metadata larger than the limit of " + maxMebibytes + " MiB. Is it the right file?");
        }
    }

    public String text(int maxMebibytes) throws IOException {
        requireMetadata(maxMebibytes);
        return UTF_8.decode(head((int) length)).toString().replace("\uFEFF", "");
    }

    /** The one signal of a single channel. */
    public ComposedSignal signal(Datatype type) {
        samples(type.sampleBytes());
        ComposedSignal signal = ComposedSignal.of(type.coding(), () -> new InterleavedPass(this, type));
        return type.complex() ? signal : signal.noting(IqCombiner.REAL);
    }

    /** The signals of samples that have a value, or a pair, for each channel in turn. */
    public Map<String, ComposedSignal> interleaved(Datatype type, long channels) {
        long samples = samples((int) Math.min(Integer.MAX_VALUE, type.sampleBytes() * channels));
        if (channels == 1 || (channels == 2 && !type.complex())) {
            return Map.of("1", signal(channels == 2 ? type.asComplex() : type));
        }
        StridedValues values = new StridedValues(this, type);
        int width = type.complex() ? 2 : 1;
        Map<String, ComposedSignal> signals = new LinkedHashMap<>();
        // Real channels go in pairs.
        for (long first = 0; first < Math.min(2 * MOST_SIGNALS, width * channels); first += 2) {
            StridedValues q = first + 1 < width * channels ? values.every(first + 1, width * channels) : null;
            signals.put(
                    Long.toString(first / 2 + 1),
                    StridedValues.signal(values.every(first, width * channels), q, samples, type.coding()));
        }
        return signals;
    }
}
