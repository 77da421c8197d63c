package io.sigdock.simulator.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.simulator.device.Device;
import java.io.IOException;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Pairs the two connections of each HiSLIP session. */
public final class HislipServer {
    private static final int INITIALIZE = 0;
    private static final int ASYNC_INITIALIZE = 17;
    private static final int VERSION = 0x0100;
    private static final int VENDOR = 'x' << 8 | 'x';

    private final Device device;
    private final Map<Integer, HislipSession> unpaired = new ConcurrentHashMap<>();
    private final AtomicInteger lastId = new AtomicInteger();

    public HislipServer(Device device) {
        this.device = device;
    }

    public void serve(Socket client) throws IOException {
        HislipChannel channel = new HislipChannel(client);
        HislipChannel.Message first = channel.read();
        if (first.type() == INITIALIZE
                && ISO_8859_1.decode(first.payload()).toString().matches("(?i)(hislip0)?")) {
            int id = lastId.incrementAndGet() & 0xFFFF;
            HislipSession session = new HislipSession(device, channel);
            unpaired.put(id, session);
            try {
                channel.send(INITIALIZE + 1, 0, VERSION << 16 | id);
                session.serveSync();
            } finally {
                unpaired.remove(id);
            }
        }
        HislipSession session = first.type() == ASYNC_INITIALIZE ? unpaired.remove(first.parameter()) : null;
        if (session == null) {
            throw channel.fatal(3, "Invalid initialization sequence, or no such device");
        }
        channel.send(ASYNC_INITIALIZE + 1, 0, VENDOR);
        session.serveAsync(channel);
    }
}
