package io.sigdock.web.share;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One whole message from a client.
 *
 * @param text up to a large block, with any small ones inside it
 * @param rest what follows the large block
 */
record ClientMessage(String text, @Nullable SpillBuffer block, String rest) implements Closeable {
    private static final int MAX_TEXT = 4 << 20;
    private static final int LARGEST_INLINE = 64 * 1024;

    /** The start of an HTTP request. It is refused, because a web page could put any command into its body. */
    private static final Pattern BROWSER =
            Pattern.compile("[A-Z]+ /\\S* HTTP/.*|[\\x00-\\x08\\x0E-\\x1F].*", Pattern.DOTALL);

    static ClientMessage read(InputStream in) throws IOException {
        StringBuilder text = new StringBuilder();
        long large = readText(in, text);
        if (BROWSER.matcher(text).matches()) {
            throw new ProtocolException("it is not SCPI");
        }
        if (large < 0) {
            return new ClientMessage(text.toString(), null, "");
        }
        SpillBuffer block = new SpillBuffer();
        try {
            for (byte[] part = new byte[LARGEST_INLINE]; block.length() < large; ) {
                int count = in.read(part, 0, (int) Math.min(part.length, large - block.length()));
                if (count < 0) {
                    throw new EOFException();
                }
                block.write(part, 0, count);
            }
            StringBuilder rest = new StringBuilder();
            if (readText(in, rest) >= 0) {
                throw new ProtocolException("a message may hold one large block");
            }
            return new ClientMessage(
                    text.toString(), block, rest.toString().strip().replaceFirst("^;", ""));
        } catch (IOException e) {
            block.close();
            throw e;
        }
    }

    /** To the end of the message, or to the data of a large block, whose length it then returns. */
    private static long readText(InputStream in, StringBuilder text) throws IOException {
        int quote = 0;
        for (int c = next(in); c != '\n'; c = next(in)) {
            boolean header =
                    quote == 0 && c >= '1' && c <= '9' && !text.isEmpty() && text.charAt(text.length() - 1) == '#';
            text.append((char) c);
            quote = quote == 0 && (c == '"' || c == '\'') ? c : c == quote ? 0 : quote;
            if (header) {
                String digits = new String(in.readNBytes(c - '0'), ISO_8859_1);
                if (!digits.matches("\\d+")) {
                    throw new ProtocolException("a block has no length");
                }
                int length = Integer.parseInt(digits);
                if (length > LARGEST_INLINE) {
                    text.setLength(text.length() - 2);
                    return length;
                }
                // The blank keeps data that ends in # from looking like another block's start.
                text.append(digits)
                        .append(new String(in.readNBytes(length), ISO_8859_1))
                        .append(' ');
            }
            if (text.length() > MAX_TEXT) {
                throw new ProtocolException("the message is too long");
            }
        }
        return -1;
    }

    private static int next(InputStream in) throws IOException {
        int c = in.read();
        if (c < 0) {
            throw new EOFException();
        }
        return c;
    }

    @Override
    public void close() throws IOException {
        if (block != null) {
            block.close();
        }
    }
}
