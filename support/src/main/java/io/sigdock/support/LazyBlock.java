package io.sigdock.support;

import io.sigdock.api.scpi.Block;
import java.io.IOException;
import java.io.InputStream;

/** A block whose bytes come from an opener, each time that they are read. */
public record LazyBlock(long length, Opener opener) implements Block {
    /** Gives a new stream of the block's length. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    @Override
    public InputStream open() throws IOException {
        return opener.open();
    }
}
