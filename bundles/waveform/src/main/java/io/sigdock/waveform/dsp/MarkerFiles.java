package io.sigdock.waveform.dsp;

import io.sigdock.api.BadInputException;
import io.sigdock.api.scpi.Block;
import io.sigdock.support.LazyBlock;
import io.sigdock.support.TextInput;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Markers as the generators keep them: a byte for each sample, whose low four bits are markers 1 to 4. */
public final class MarkerFiles {
    private static final int MAX_LINE_LENGTH = 1000;

    /** Gives the byte of each sample, in order. */
    public interface Bytes {
        int at(long sample) throws IOException;
    }

    private MarkerFiles() {}

    /** The name that an MXG gives the marker file of a waveform. */
    public static Path beside(Path waveform) {
        return waveform.resolveSibling(
                String.valueOf(waveform.getFileName()).replaceFirst("\\.[^.]*$", "") + ".markers");
    }

    public static InputStream stream(long length, Bytes bytes, Closeable source) {
        return new InputStream() {
            private long next;

            @Override
            public int read() throws IOException {
                return next < length ? bytes.at(next++) : -1;
            }

            @Override
            public int read(byte[] into, int offset, int most) throws IOException {
                int count = (int) Math.min(most, length - next);
                for (int n = 0; n < count; n++) {
                    into[offset + n] = (byte) bytes.at(next++);
                }
                return count == 0 && most > 0 ? -1 : count;
            }

            @Override
            public void close() throws IOException {
                source.close();
            }
        };
    }

    /** A {@code .txt} or {@code .csv} file has a line for each sample, and any other a byte. */
    public static Block read(Path file) throws IOException {
        if (!file.toString().matches("(?is).*\\.(txt|csv)")) {
            return new LazyBlock(Files.size(file), () -> {
                InputStream in = new BufferedInputStream(Files.newInputStream(file));
                return stream(Files.size(file), sample -> checked(in.read(), () -> file + " at byte " + sample), in);
            });
        }
        long lines = 0;
        try (TextInput input = TextInput.open(file, MAX_LINE_LENGTH)) {
            for (MarkerText text = new MarkerText(input); text.next() >= 0; ) {
                lines++;
            }
        }
        long length = lines;
        return new LazyBlock(length, () -> {
            TextInput input = TextInput.open(file, MAX_LINE_LENGTH);
            MarkerText text = new MarkerText(input);
            return stream(length, sample -> checked(text.next(), input::place), input);
        });
    }

    static int checked(int value, Supplier<String> place) {
        if (value < 0 || value > 15) {
            throw new BadInputException(
                    place.get()
                            + " is not a marker value. Each is from 0 to 15, with marker 1 as the lowest bit, or up to four columns of 0 and 1.");
        }
        return value;
    }
}
