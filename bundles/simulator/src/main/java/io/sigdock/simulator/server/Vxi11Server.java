package io.sigdock.simulator.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.simulator.device.Device;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** The core and abort channels of one generator. */
public final class Vxi11Server {
    static final int PROGRAM = 0x0607AF;

    private static final int MAX_LINKS = 64;
    private static final int NOT_ACCESSIBLE = 3;
    private static final int BAD_LINK = 4;
    private static final int UNSUPPORTED = 8;
    private static final int OUT_OF_RESOURCES = 9;

    private final Device device;
    private final Map<Integer, Vxi11Session> links = new ConcurrentHashMap<>();
    private final AtomicInteger nextId = new AtomicInteger();
    private volatile int abortPort;

    public Vxi11Server(Device device) {
        this.device = device;
    }

    public void abortAt(int port) {
        abortPort = port;
    }

    public void serveAborts(Socket client) throws IOException {
        new RpcServer(PROGRAM + 1, 1, (procedure, arguments) -> {
                    Optional<Vxi11Session> link = Optional.ofNullable(links.get(arguments.getInt()));
                    link.ifPresent(Vxi11Session::abort);
                    return RpcServer.words(link.isPresent() ? 0 : BAD_LINK);
                })
                .serve(client);
    }

    public void serve(Socket client) throws IOException {
        Set<Integer> own = new HashSet<>();
        try (Vxi11InterruptChannel interrupts = new Vxi11InterruptChannel(client.getInetAddress())) {
            new RpcServer(PROGRAM, 1, (procedure, arguments) -> switch (procedure) {
                        case 10 -> createLink(arguments, own, interrupts);
                        case 25 -> RpcServer.words(interrupts.open(arguments));
                        case 26 -> RpcServer.words(interrupts.destroy());
                        case 22 -> RpcServer.words(UNSUPPORTED, 0);
                        case 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 23 -> onLink(procedure, arguments, own);
                        default -> null;
                    })
                    .serve(client);
        } finally {
            own.forEach(id -> TcpServer.closeQuietly(links.remove(id)));
        }
    }

    private byte[] createLink(ByteBuffer arguments, Set<Integer> own, Vxi11InterruptChannel interrupts) {
        arguments.getInt();
        boolean locking = arguments.getInt() != 0;
        int lockMillis = arguments.getInt();
        if (!ISO_8859_1.decode(RpcServer.bytes(arguments)).toString().equalsIgnoreCase("inst0")) {
            return RpcServer.words(NOT_ACCESSIBLE, 0, 0, 0);
        }
        Vxi11Session link = new Vxi11Session(device, interrupts);
        int error = links.size() >= MAX_LINKS ? OUT_OF_RESOURCES : locking ? link.lock(1, lockMillis) : 0;
        int id = nextId.getAndIncrement();
        if (error == 0) {
            links.put(id, link);
            own.add(id);
        }
        return RpcServer.words(error, id, abortPort, Vxi11Session.LARGEST_PIECE);
    }

    private byte[] onLink(int procedure, ByteBuffer arguments, Set<Integer> own) throws IOException {
        int id = arguments.getInt();
        Vxi11Session link = own.contains(id) ? links.get(id) : null;
        if (link == null) {
            return Vxi11Session.failure(procedure, BAD_LINK);
        }
        if (procedure == 23) {
            own.remove(id);
            TcpServer.closeQuietly(links.remove(id));
            return RpcServer.words(0);
        }
        return link.call(procedure, arguments);
    }
}
