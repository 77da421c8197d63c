package io.sigdock.simulator.server;

import io.sigdock.api.spi.Link;
import io.sigdock.simulator.device.Device;
import io.sigdock.simulator.scpi.ScpiSession;
import io.sigdock.support.link.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;

/** SCPI on a serial port, through the serial transport's link. */
public final class SerialServer implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofHours(1);

    private final Link port;
    private volatile boolean closed;

    public SerialServer(Device device, Link port) {
        this.port = port;
        Threads.start("sim-serial", () -> serve(device));
    }

    private void serve(Device device) {
        try (ScpiSession session = new ScpiSession(device, this::send)) {
            while (!closed) {
                ByteBuffer received = ByteBuffer.allocate(4096);
                try {
                    port.receive(received, PATIENCE);
                } catch (InterruptedIOException quiet) {
                    continue;
                }
                session.acceptAll(received.flip(), () -> closed);
            }
        } catch (IOException ignored) {
            // The serial port is lost. The other servers keep running.
        }
    }

    private void send(InputStream reply) throws IOException {
        try (reply) {
            while (reply.available() > 0) {
                for (ByteBuffer part = ByteBuffer.wrap(reply.readNBytes(4096)); part.hasRemaining(); ) {
                    port.send(part, true, PATIENCE);
                }
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        port.close();
    }
}
