package io.sigdock.core.message;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the blocks of a response go.
 *
 * @param out where they are streamed; null to keep them in the response
 * @param withText true if the text around them goes there too
 */
public record BlockSink(@Nullable OutputStream out, boolean withText) {
    public static final BlockSink KEEP = new BlockSink(null, false);

    void write(byte[] bytes, int offset, int length) {
        try {
            requireNonNull(out).write(bytes, offset, length);
        } catch (IOException e) {
            // Not an IOException, which would blame the instrument.
            throw new BadInputException("Cannot store the reply: " + MessageText.reason(e) + ".", e);
        }
    }
}
