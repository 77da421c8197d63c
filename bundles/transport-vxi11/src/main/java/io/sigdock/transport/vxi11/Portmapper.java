package io.sigdock.transport.vxi11;

import io.sigdock.support.link.TcpLink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;

/** Asks a portmapper for the TCP port of VXI-11. */
final class Portmapper {
    static final int PORT = 111;

    private static final int PROGRAM = 100_000;
    private static final int VERSION = 2;
    private static final int GET_PORT = 3;
    private static final int TCP = 6;

    private Portmapper() {}

    private static Xdr question() {
        return Xdr.of(CoreChannel.PROGRAM, CoreChannel.VERSION, TCP, 0);
    }

    static byte[] datagram(int id) {
        byte[] call = new byte[56];
        Rpc.message(ByteBuffer.wrap(call), id, PROGRAM, VERSION, GET_PORT, question());
        return call;
    }

    static int ask(TcpLink tcp, Duration timeout) throws IOException {
        try (Rpc portmapper = new Rpc(tcp, PROGRAM, VERSION)) {
            int port = Xdr.word(portmapper.call(GET_PORT, question(), new Rpc.Results(1, false), timeout));
            if (port < 1 || port > 65_535) {
                throw new IOException(
                        "its portmapper knows no VXI-11. Enable VXI-11 on the instrument, or use its socket");
            }
            return port;
        }
    }
}
