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
            while (nextLine(input, lines == 0) >= 0) {
                lines++;
            }
        }
        long length = lines;
        return new LazyBlock(length, () -> {
            TextInput input = TextInput.open(file, MAX_LINE_LENGTH);
            return stream(length, sample -> checked(nextLine(input, sample == 0), input::place), input);
        });
    }

    /** One number from 0 to 15, or a 0 or 1 for each marker. Negative at the end. */
    private static int nextLine(TextInput input, boolean mayBeTitle) throws IOException {
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            String text = line.replace("\"", "")
                    .replaceAll("\\.0*(e\\+0+)?\\b", "")
                    .strip()
                    .replaceFirst("[,;\\s]+$", "");
            if (text.matches("[01]([,;\\s]+[01]){1,3}")) {
                return Integer.parseInt(
                        new StringBuilder(text.replaceAll("[^01]", ""))
                                .reverse()
                                .toString(),
                        2);
            }
            if (!text.isEmpty() && !text.startsWith("#") && !(mayBeTitle && Character.isLetter(text.charAt(0)))) {
                return checked(text.matches("\\d{1,2}") ? Integer.parseInt(text) : -1, input::place);
            }
        }
        return -1;
    }

    private static int checked(int value, Supplier<String> place) {
        if (value < 0 || value > 15) {
            throw new BadInputException(
                    place.get() + " is not a marker value. Each is from 0 to 15, with marker 1 as the lowest bit.");
        }
        return value;
    }
}
