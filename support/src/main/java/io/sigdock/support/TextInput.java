package io.sigdock.support;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads text as editors and spreadsheets save it: UTF-8 or UTF-16, with or without a BOM, with any line ending. */
public final class TextInput implements Closeable {
    private final Reader reader;
    private final String name;
    private final int maxLineLength;
    private final char[] buffer = new char[16_384];
    private final CharBuffer view = CharBuffer.wrap(buffer);
    private int position;
    private int limit;
    private boolean afterCarriageReturn;
    private long lineNumber;

    /** Reads lines as they arrive. {@code name} is what errors call the input. */
    public TextInput(InputStream in, String name, int maxLineLength) throws IOException {
        this.reader = decode(in);
        this.name = name;
        this.maxLineLength = maxLineLength;
    }

    public static TextInput open(Path file, int maxLineLength) throws IOException {
        InputStream in = Files.newInputStream(file);
        try {
            return new TextInput(in, file.toString(), maxLineLength);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** A whole file of at most so many mebibytes, with each line ended by a line feed. */
    public static String readAll(Path file, int maxMebibytes) throws IOException {
        int maxBytes = maxMebibytes << 20;
        if (Files.size(file) > maxBytes) {
            throw new BadInputException(
                    file + " is larger than the limit of " + maxMebibytes + " MiB. Is it the right file?");
        }
        try (TextInput input = open(file, maxBytes)) {
            StringBuilder text = new StringBuilder();
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                text.append(line).append('\n');
            }
            return text.toString();
        }
    }

    /** For text that is not read by lines. A BOM stays in it. */
    public static Reader decode(InputStream source) throws IOException {
        PushbackInputStream in = new PushbackInputStream(source, 2);
        byte[] start = in.readNBytes(2);
        in.unread(start);
        Charset charset = UTF_8;
        if (start.length == 2) {
            // Without a BOM, a zero byte beside an ASCII byte identifies UTF-16.
            if (start[0] == (byte) 0xFF ? start[1] == (byte) 0xFE : start[0] != 0 && start[1] == 0) {
                charset = UTF_16LE;
            } else if (start[0] == (byte) 0xFE ? start[1] == (byte) 0xFF : start[0] == 0 && start[1] != 0) {
                charset = UTF_16BE;
            }
        }
        return new InputStreamReader(in, charset);
    }

    /** The next line without its ending, or null after the last. */
    public @Nullable String readLine() throws IOException {
        return readUpTo("");
    }

    /** The same, but it also stops after any of these characters, so that a line may have any length. */
    public @Nullable String readUpTo(String separators) throws IOException {
        StringBuilder line = new StringBuilder();
        while (position < limit || fill()) {
            if (afterCarriageReturn && buffer[position] == '\n') {
                position++;
            }
            afterCarriageReturn = false;
            int start = position;
            while (position < limit
                    && buffer[position] != '\n'
                    && buffer[position] != '\r'
                    && separators.indexOf(buffer[position]) < 0) {
                position++;
            }
            line.append(buffer, start, position - start);
            if (line.length() > maxLineLength) {
                throw new BadInputException(name + " line " + (lineNumber + 1) + " is longer than the limit of "
                        + maxLineLength + " characters. Is it a text file with line breaks?");
            }
            if (position < limit) {
                char end = buffer[position++];
                afterCarriageReturn = end == '\r';
                return finish(line, end == '\r' || end == '\n');
            }
        }
        return line.isEmpty() ? null : finish(line, true);
    }

    /** As {@link #readLine}, but mostly without a copy. The result has an array, and is valid until the next call. */
    public @Nullable CharBuffer readChars() throws IOException {
        if (afterCarriageReturn && position < limit && buffer[position] == '\n') {
            position++;
            afterCarriageReturn = false;
        }
        int end = position;
        while (end < limit && (buffer[end] >= ' ' ? buffer[end] != '\uFEFF' : buffer[end] == '\t')) {
            end++;
        }
        if (end == limit || end - position > maxLineLength || (buffer[end] != '\n' && buffer[end] != '\r')) {
            String line = readLine();
            return line == null ? null : CharBuffer.wrap(line.toCharArray());
        }
        view.clear().limit(end).position(position);
        afterCarriageReturn = buffer[end] == '\r';
        position = end + 1;
        lineNumber++;
        return view;
    }

    private boolean fill() throws IOException {
        position = 0;
        limit = Math.max(0, reader.read(buffer));
        return limit > 0;
    }

    // Joined files have a BOM in the middle, and DOS tools end a file with Ctrl-Z.
    private String finish(StringBuilder line, boolean whole) {
        lineNumber += whole ? 1 : 0;
        int start = 0;
        while (start < line.length() && line.charAt(start) == '\uFEFF') {
            start++;
        }
        boolean controlZ = line.length() > start && line.charAt(line.length() - 1) == '\u001A';
        return line.substring(start, line.length() - (controlZ ? 1 : 0));
    }

    /** Where the last line was, as the start of a message: {@code script.txt line 7}. */
    public String place() {
        return name + " line " + lineNumber;
    }

    public long lineNumber() {
        return lineNumber;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
