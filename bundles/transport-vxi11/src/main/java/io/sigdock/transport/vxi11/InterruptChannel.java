package io.sigdock.transport.vxi11;

import io.sigdock.support.link.TcpLink;
import io.sigdock.support.link.Threads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.jspecify.annotations.Nullable;

/**
 * Receives the instrument's service requests (SRQ). Any call means only that it should be polled, so no call is parsed.
 * That also tolerates instruments that state a wrong length.
 */
final class InterruptChannel implements AutoCloseable {
    static final int PROGRAM = 0x0607B1;

    private final ServerSocket listener;
    private final Thread thread;
    private volatile @Nullable Socket caller;

    InterruptChannel(TcpLink core, Runnable onRequest) throws IOException {
        listener = new ServerSocket(0, 1, core.localHost());
        InetAddress instrument = core.remoteHost();
        thread = Threads.start("vxi11-interrupts", () -> serve(instrument, onRequest));
    }

    int port() {
        return listener.getLocalPort();
    }

    private void serve(InetAddress instrument, Runnable onRequest) {
        byte[] call = new byte[4096];
        while (!listener.isClosed()) {
            try (Socket socket = listener.accept()) {
                caller = socket;
                while (!listener.isClosed()
                        && socket.getInetAddress().equals(instrument)
                        && socket.getInputStream().read(call) > 0) {
                    onRequest.run();
                }
            } catch (IOException ignored) {
                // Some instruments connect anew for each request.
            }
        }
    }

    @Override
    public void close() {
        try {
            listener.close();
            Socket socket = caller;
            if (socket != null) {
                socket.close();
            }
        } catch (IOException ignored) {
            // Nothing more can be done.
        }
        Threads.join(thread);
    }
}
