package io.sigdock.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** A TCP server on loopback that runs a test's script for each client, including scripts that break the protocol. */
public final class ScriptedPeer implements AutoCloseable {
    /** Runs on a thread of its own for each client, which is closed when it returns. */
    public interface Script {
        void serve(Client client) throws Exception;
    }

    private final ServerSocket listener = new ServerSocket();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final AtomicInteger connections = new AtomicInteger();
    private final Queue<String> heard = new ConcurrentLinkedQueue<>();

    public ScriptedPeer(Script script) throws IOException {
        // Small, so that a script that stops reading soon blocks the sender.
        listener.setReceiveBufferSize(16 * 1024);
        listener.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        spawn(() -> {
            while (true) {
                Socket socket = listener.accept();
                sockets.add(socket);
                Client client = new Client(socket, connections.incrementAndGet());
                spawn(() -> {
                    try (socket) {
                        script.serve(client);
                    } finally {
                        sockets.remove(socket);
                    }
                });
            }
        });
    }

    private interface Work {
        void run() throws Exception;
    }

    private static void spawn(Work work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (IOException | InterruptedException ignored) {
                        // The client has disconnected, which ends the script.
                    } catch (Exception e) {
                        throw new IllegalStateException("The script failed", e);
                    }
                },
                "scripted-peer");
        thread.setDaemon(true);
        thread.start();
    }

    /** As {@code host:port}. */
    public String address() {
        return "127.0.0.1:" + port();
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** How many clients have come so far. */
    public int connections() {
        return connections.get();
    }

    /** How many clients are connected now. */
    public int openConnections() {
        return sockets.size();
    }

    /** Every line that a script has read, in order. */
    public List<String> heard() {
        return List.copyOf(heard);
    }

    /** Closes the connections, and goes on listening. */
    public void hangUp() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        hangUp();
    }

    /** One client's connection. Text has one character for each byte. */
    public final class Client {
        private final Socket socket;
        private final InputStream in;
        private final int number;

        private Client(Socket socket, int number) throws IOException {
            socket.setTcpNoDelay(true);
            this.socket = socket;
            this.in = new BufferedInputStream(socket.getInputStream());
            this.number = number;
        }

        /** 1 for the first client. */
        public int number() {
            return number;
        }

        public InputStream in() {
            return in;
        }

        public OutputStream out() throws IOException {
            return socket.getOutputStream();
        }

        /** Reads up to a line feed, or through the header of a block, whose data is left in {@link #in}. */
        public String readLine() throws IOException {
            StringBuilder line = new StringBuilder();
            for (int c = in.read(); c != '\n'; c = in.read()) {
                if (c < 0) {
                    throw new EOFException();
                }
                line.append((char) c);
                if (c == '#' && line.indexOf("\",#") == line.length() - 3 && line.length() > 2) {
                    int digits = in.read() - '0';
                    line.append(digits).append(new String(in.readNBytes(digits), ISO_8859_1));
                    break;
                }
            }
            heard.add(line.toString());
            return line.toString();
        }

        public void write(String text) throws IOException {
            out().write(text.getBytes(ISO_8859_1));
        }

        /** Closes with a reset, as a router that has forgotten the connection answers. */
        public void reset() throws IOException {
            socket.setSoLinger(true, 0);
            socket.close();
        }
    }
}
