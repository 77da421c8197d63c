package io.sigdock;

import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.spi.Link;
import io.sigdock.support.link.TcpLink;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Map;

/** A TCP link on loopback whose far end has said all that it ever will. */
public final class ScriptedLink implements AutoCloseable {
    private final SocketChannel far;
    private final TcpLink link;

    public ScriptedLink(byte[] said) throws IOException {
        try (ServerSocketChannel listener = ServerSocketChannel.open().bind(new InetSocketAddress("127.0.0.1", 0))) {
            link = TcpLink.connect(
                    "127.0.0.1", listener.socket().getLocalPort(), "the test", Map.of(), Duration.ofSeconds(5));
            far = listener.accept();
        }
        // Or thousands of closed connections would use up the ports.
        far.setOption(StandardSocketOptions.SO_LINGER, 0);
        far.write(ByteBuffer.wrap(said));
        far.shutdownOutput();
    }

    public TcpLink link() {
        return link;
    }

    /** A query and a clear. */
    public static <T extends Link & Link.BusAccess> void converse(T link) throws IOException {
        Duration patience = Duration.ofSeconds(5);
        try (link) {
            link.send(ByteBuffer.wrap(new byte[] {'?'}), true, patience);
            for (boolean ended = false; !ended; ) {
                ended = link.receive(ByteBuffer.allocate(16), patience);
            }
            link.perform(BusOperation.CLEAR, patience);
        } catch (UnsupportedOperationException refusal) {
            throw new IOException(refusal);
        }
    }

    @Override
    public void close() throws IOException {
        far.close();
        link.close();
    }
}
