package io.sigdock.web.share;

import io.sigdock.api.Dock;
import io.sigdock.api.SigdockException;
import io.sigdock.api.output.OutputRequest;
import io.sigdock.support.Subnet;
import io.sigdock.support.link.Threads;
import io.sigdock.web.lab.ChangeLog;
import io.sigdock.web.lab.PolledInstrument;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Offers one instrument as a raw SCPI socket, with a thread for each client. */
public final class SharedPort {
    private static final int MAX_CLIENTS = 64;

    private final Dock dock;
    private final ServerSocket listener;
    private final Set<OutputRequest> underWay = ConcurrentHashMap.newKeySet();
    private final Set<Socket> clients = ConcurrentHashMap.newKeySet();

    public SharedPort(InetSocketAddress address, Dock dock, PolledInstrument instrument, ChangeLog changeLog)
            throws IOException {
        this.dock = dock;
        List<Subnet> allowed =
                instrument.entry().allowed().stream().map(Subnet::parse).toList();
        listener = new ServerSocket(address.getPort(), MAX_CLIENTS, address.getAddress());
        Threads.start("share", () -> {
            while (!listener.isClosed()) {
                try {
                    Socket client = listener.accept();
                    InetAddress who = client.getInetAddress();
                    if (clients.size() < MAX_CLIENTS
                            && (allowed.isEmpty()
                                    ? who.isLoopbackAddress()
                                    : allowed.stream().anyMatch(subnet -> subnet.contains(who)))) {
                        clients.add(client);
                        Threads.start("share", () -> serve(client, instrument, changeLog));
                    } else {
                        client.close();
                        changeLog.change(
                                who.getHostAddress(),
                                instrument.entry().name(),
                                "connect to the shared port",
                                "refused");
                    }
                } catch (IOException e) {
                    // Closed, or out of descriptors for a moment.
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
                }
            }
        });
    }

    private void serve(Socket client, PolledInstrument instrument, ChangeLog changeLog) {
        try (client) {
            client.setTcpNoDelay(true);
            client.setKeepAlive(true);
            InputStream in = new BufferedInputStream(client.getInputStream());
            SharedPortSession session = new SharedPortSession(
                    instrument, changeLog, client.getInetAddress().getHostAddress() + ":" + client.getPort());
            while (!listener.isClosed()) {
                in.mark(1);
                if (in.read() < 0) {
                    return;
                }
                in.reset();
                serveRequest(in, client.getOutputStream(), session);
            }
        } catch (IOException | SigdockException ended) {
            // The client sees the failure as a closed socket, as it would with the instrument itself.
        } finally {
            clients.remove(client);
        }
    }

    /** Queued messages count as one request, so that an off cancels an on that the client sent before it. */
    private void serveRequest(InputStream in, OutputStream out, SharedPortSession session) throws IOException {
        OutputRequest request = dock.request().withoutLock();
        underWay.add(request);
        try (request) {
            for (boolean more = true; more && !listener.isClosed(); ) {
                // The connection is held only between these two steps, so a client that stalls blocks no other.
                try (ClientMessage message = ClientMessage.read(in);
                        SpillBuffer reply = new SpillBuffer()) {
                    session.carryOut(message, reply);
                    more = in.available() > 0;
                    reply.sendTo(out);
                }
            }
        } finally {
            underWay.remove(request);
        }
    }

    /** A message that is being carried out still gets its reply. */
    public void close() {
        try {
            listener.close();
        } catch (IOException ignored) {
            // The socket accepts no more clients, even if closing fails.
        }
        underWay.forEach(request -> request.cancel("the shared port is closing"));
        for (Socket client : clients) {
            try {
                client.shutdownInput();
            } catch (IOException ignored) {
                // That client has disconnected already.
            }
        }
    }
}
