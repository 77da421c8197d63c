package io.sigdock.waveform.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.BadInputException;
import io.sigdock.support.Words;
import io.sigdock.waveform.dsp.Pairing;
import io.sigdock.waveform.dsp.Sampled;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** A part of a file. */
record Region(Path file, long offset, long length) {
    static Region of(Path file) throws IOException {
        return new Region(file, 0, Files.size(file));
    }

    Region inner(long head, long tail) {
        return new Region(file, offset + head, length - head - tail);
    }

    /** The start of it, after checking that it has that many bytes. */
    Region first(long bytes, String what) {
        if (bytes < 0 || bytes > length) {
            throw new BadInputException(file + " should have " + Words.count(bytes) + " bytes for " + what
                    + ", but has " + Words.count(Math.max(0, length)) + ". It is truncated: copy it again.");
        }
        return new Region(file, offset, bytes);
    }

    /** How many samples of this size it holds. */
    long samples(int sampleBytes) {
        if (length < 0 || length % sampleBytes != 0) {
            throw new BadInputException(file + " has " + Words.count(Math.max(0, length))
                    + " bytes of data, which is not a whole number of samples of " + sampleBytes
                    + " bytes. It is truncated or has another format: copy it again, or check the format.");
        }
        return length / sampleBytes;
    }

    InputStream open() throws IOException {
        return Strand.open(file, -1, offset);
    }

    /** So many bytes from its start at most. */
    ByteBuffer head(int most) throws IOException {
        try (InputStream in = open()) {
            return ByteBuffer.wrap(in.readNBytes((int) Math.min(most, Math.max(0, length))))
                    .order(ByteOrder.LITTLE_ENDIAN);
        }
    }

    void requireMetadata(int maxMebibytes) {
        if (length > (long) maxMebibytes << 20) {
            throw new BadInputException(
                    file + " has metadata larger than the limit of " + maxMebibytes + " MiB. Is it the right file?");
        }
    }

    String text(int maxMebibytes) throws IOException {
        requireMetadata(maxMebibytes);
        return UTF_8.decode(head((int) length)).toString().replace("\uFEFF", "");
    }

    /** The signals of samples that have a value, or a pair, for each channel in turn. */
    Map<String, Sampled> interleaved(Datatype type, long channels) {
        long samples = samples((int) Math.min(Integer.MAX_VALUE, type.sampleBytes() * channels));
        if (channels == 1 || (channels == 2 && !type.complex())) {
            Datatype whole = channels == 2 ? type.asComplex() : type;
            Sampled signal = Sampled.of(type.coding(), () -> new InterleavedPass(this, whole));
            return Map.of("1", whole.complex() ? signal : signal.noting(Pairing.REAL));
        }
        Strand values = new Strand(file, offset, type);
        int width = type.complex() ? 2 : 1;
        Map<String, Sampled> signals = new LinkedHashMap<>();
        // Real channels go in pairs.
        for (long first = 0; first < Math.min(512, width * channels); first += 2) {
            Strand q = first + 1 < width * channels ? values.every(first + 1, width * channels) : null;
            signals.put(
                    Long.toString(first / 2 + 1),
                    Strand.signal(values.every(first, width * channels), q, samples, type.coding()));
        }
        return signals;
    }
}
