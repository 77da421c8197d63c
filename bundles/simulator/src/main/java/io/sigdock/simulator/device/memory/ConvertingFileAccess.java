package io.sigdock.simulator.device.memory;

import io.sigdock.simulator.scpi.BlockData;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;

/** Reads and writes files, and converts those that pass through a gateway directory such as SWFM1 or ARBI. */
public final class ConvertingFileAccess {
    // The real cipher is secret. This substitute only ensures that a file is unreadable outside the gateway directory.
    private static final long MAGIC = 0x53494D5345414C31L;
    private static final int KEY = 0x5A;
    private static final int LEAST_SAMPLES = 60;

    private final Memory memory;

    public ConvertingFileAccess(Memory memory) {
        this.memory = memory;
    }

    public void write(FileName file, BlockData data, boolean unprotected) {
        try {
            if (file.directory().isSecure()) {
                unseal(file.in(file.directory().real()), data);
                return;
            }
            memory.write(file, data, unprotected);
            if (file.directory().isE443xb()) {
                convertPair(file);
            }
        } catch (IOException e) {
            throw Memory.invalid();
        }
    }

    /** The caller releases it. */
    public BlockData read(FileName file) {
        if (!file.directory().isSecure()) {
            return memory.read(file).retain();
        }
        FileName waveform = file.in(file.directory().real());
        memory.peek(waveform);
        return BlockData.written(out -> {
            out.writeLong(MAGIC);
            for (FileName part : withCompanions(waveform)) {
                BlockData data = memory.exists(part) ? memory.peek(part) : BlockData.zeros(0);
                out.writeLong(data.size());
                scramble(data.open(), out, data.size());
            }
        });
    }

    private static List<FileName> withCompanions(FileName waveform) {
        return Stream.concat(Stream.of(waveform), waveform.companions().stream())
                .toList();
    }

    private static void scramble(InputStream in, OutputStream out, long length) throws IOException {
        for (long left = length; left > 0; ) {
            byte[] part = in.readNBytes((int) Math.min(left, 65_536));
            if (part.length == 0) {
                throw new EOFException();
            }
            for (int n = 0; n < part.length; n++) {
                part[n] ^= KEY;
            }
            out.write(part);
            left -= part.length;
        }
    }

    private void unseal(FileName waveform, BlockData sealed) throws IOException {
        DataInputStream in = new DataInputStream(sealed.open());
        if (in.readLong() != MAGIC) {
            // A real encrypted file, which plays as silence of about its length.
            memory.write(waveform, BlockData.zeros(Math.max(LEAST_SAMPLES, sealed.size() / 10 * 2) * 4), false);
        } else {
            for (FileName part : withCompanions(waveform)) {
                long length = in.readLong();
                if (length > 0) {
                    memory.take(part, BlockData.written(out -> scramble(in, out, length)));
                }
            }
        }
        memory.protect(waveform);
    }

    /** Converts an E443xB pair: 14-bit values with an offset of 8192, and two marker bits above them in I. */
    private void convertPair(FileName half) throws IOException {
        String prefix = half.directory().name().replaceFirst(".$", "");
        FileName inPhase = half.in(Directory.valueOf(prefix + "I"));
        FileName quadrature = half.in(Directory.valueOf(prefix + "Q"));
        if (!memory.exists(inPhase) || !memory.exists(quadrature)) {
            return;
        }
        BlockData is = memory.peek(inPhase);
        BlockData qs = memory.peek(quadrature);
        FileName waveform = half.in(half.directory().real());
        try (DataInputStream i = new DataInputStream(is.open());
                DataInputStream q = new DataInputStream(qs.open());
                DataInputStream marks = new DataInputStream(is.open())) {
            long samples = Math.max(is.size(), qs.size()) / 2;
            memory.take(waveform, BlockData.written(out -> {
                for (long n = 0; n < 2 * samples; n++) {
                    out.writeShort((((n % 2 == 0 ? i : q).readUnsignedShort() & 0x3FFF) - 8192) << 2);
                }
            }));
            memory.take(waveform.companions().get(0), BlockData.written(out -> {
                for (long n = 0; n < samples; n++) {
                    out.write(marks.readUnsignedShort() >> 14);
                }
            }));
        } finally {
            memory.delete(inPhase);
            memory.delete(quadrature);
        }
    }
}
