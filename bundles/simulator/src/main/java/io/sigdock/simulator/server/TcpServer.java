package io.sigdock.simulator.server;

import io.sigdock.support.MessageText;
import io.sigdock.support.link.Threads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A port, with a thread for each client. */
public final class TcpServer implements AutoCloseable {
    private static final int MAX_CLIENTS = 64;

    /** Serves one client, which is closed afterwards. */
    public interface Handler {
        void serve(Socket client) throws IOException;
    }

    private final ServerSocket listener;
    private final Set<Socket> clients = ConcurrentHashMap.newKeySet();

    public TcpServer(InetAddress host, int port, Handler handler) throws IOException {
        try {
            listener = new ServerSocket(port, MAX_CLIENTS, host);
        } catch (IOException e) {
            throw cannotListen(host, port, e);
        }
        Threads.start("sim-listener", () -> listen(handler));
    }

    static IOException cannotListen(InetAddress host, int port, IOException cause) {
        String remedy = port < 1024 && port > 0
                ? "A port below 1024 needs root, or on Linux the capability CAP_NET_BIND_SERVICE, and no other server on it"
                : "Choose another port, or use --free-ports";
        return new IOException(
                "port " + port + " of " + host.getHostAddress() + " cannot be opened (" + MessageText.reason(cause)
                        + "). " + remedy,
                cause);
    }

    public int port() {
        return listener.getLocalPort();
    }

    private void listen(Handler handler) {
        try {
            while (true) {
                Socket client = listener.accept();
                clients.add(client);
                Threads.start("sim-client", () -> serve(client, handler));
            }
        } catch (IOException closed) {
            close();
        }
    }

    private void serve(Socket client, Handler handler) {
        try (client) {
            if (clients.size() <= MAX_CLIENTS && !listener.isClosed()) {
                client.setTcpNoDelay(true);
                handler.serve(client);
            }
        } catch (IOException ignored) {
            // The unfinished message of a client that disconnects is discarded, as on a real generator.
        } finally {
            clients.remove(client);
        }
    }

    public static void closeQuietly(@Nullable AutoCloseable part) {
        try (part) {
            return;
        } catch (Exception ignored) {
            // The other parts must still be closed.
        }
    }

    @Override
    public void close() {
        closeQuietly(listener);
        clients.forEach(TcpServer::closeQuietly);
    }
}
