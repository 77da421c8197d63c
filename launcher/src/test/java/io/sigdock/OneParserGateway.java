package io.sigdock;

import io.sigdock.testkit.ScriptedPeer;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;

/** A VXI-11 server whose links all feed one parser: a single connection to a simulator's socket. */
final class OneParserGateway implements AutoCloseable {
    final AtomicInteger clears = new AtomicInteger();
    final CountDownLatch insideBlock = new CountDownLatch(1);
    /** The second piece of a long message waits for this, and is then dropped. */
    final CountDownLatch release = new CountDownLatch(1);

    final ScriptedPeer peer;

    private final int simulatorPort;
    private volatile Socket parser;

    OneParserGateway(int simulatorPort) throws IOException {
        this.simulatorPort = simulatorPort;
        parser = new Socket(InetAddress.getLoopbackAddress(), simulatorPort);
        peer = new ScriptedPeer(this::serve);
    }

    String address() {
        return "TCPIP::127.0.0.1," + peer.port() + "::inst0::INSTR";
    }

    private void serve(ScriptedPeer.Client client) throws Exception {
        DataInputStream in = new DataInputStream(client.in());
        for (boolean inMessage = false; ; ) {
            ByteBuffer call = ByteBuffer.wrap(in.readNBytes(in.readInt() & 0x7FFF_FFFF));
            ByteBuffer reply = ByteBuffer.allocate(8192)
                    .putInt(0)
                    .putInt(call.getInt(0))
                    .putInt(1)
                    .position(28);
            switch (call.getInt(20)) {
                case 10 -> reply.putInt(0).putInt(1).putInt(0).putInt(16_384);
                case 11 -> {
                    if (inMessage && release.getCount() > 0) {
                        insideBlock.countDown();
                        release.await();
                        return;
                    }
                    inMessage = (call.getInt(52) & 8) == 0;
                    parser.getOutputStream().write(call.array(), 60, call.getInt(56));
                    reply.putInt(0).putInt(call.getInt(56));
                }
                case 12 -> read(call.getInt(48), reply);
                case 15 -> {
                    clears.incrementAndGet();
                    parser.close();
                    parser = new Socket(InetAddress.getLoopbackAddress(), simulatorPort);
                    reply.putInt(0);
                }
                default -> reply.putInt(0);
            }
            client.out()
                    .write(reply.putInt(0, 0x8000_0000 | reply.position() - 4).array(), 0, reply.position());
        }
    }

    private void read(int timeoutMillis, ByteBuffer reply) throws IOException {
        byte[] data = new byte[4096];
        try {
            parser.setSoTimeout(timeoutMillis);
            int count = parser.getInputStream().read(data);
            reply.putInt(0)
                    .putInt(data[count - 1] == '\n' ? 4 : 0)
                    .putInt(count)
                    .put(data, 0, (count + 3) / 4 * 4);
        } catch (InterruptedIOException e) {
            reply.putInt(15).putInt(0).putInt(0);
        }
    }

    @Override
    public void close() throws IOException {
        release.countDown();
        peer.close();
        parser.close();
    }
}
