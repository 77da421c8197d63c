package io.sigdock.simulator.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The connection on which the generator calls a VXI-11 client to request service. */
final class Vxi11InterruptChannel implements AutoCloseable {
    private static final int BAD_PARAMETER = 5;
    private static final int NO_CHANNEL = 6;
    private static final int UNSUPPORTED = 8;
    private static final int CHANNEL_EXISTS = 29;
    private static final int REQUEST_SERVICE = 30;
    private static final int CONNECT_MILLIS = 1000;

    private final InetAddress client;
    private final ServiceRequestSender srqSender = new ServiceRequestSender();
    private volatile @Nullable Socket socket;
    private volatile int program;
    private volatile int version;

    Vxi11InterruptChannel(InetAddress client) {
        this.client = client;
    }

    int open(ByteBuffer arguments) throws IOException {
        InetAddress host = InetAddress.getByAddress(RpcServer.words(arguments.getInt()));
        int port = arguments.getInt() & 0xFFFF;
        program = arguments.getInt();
        version = arguments.getInt();
        if (socket != null || arguments.getInt() != 0) {
            return socket != null ? CHANNEL_EXISTS : UNSUPPORTED;
        }
        // A client may not make the simulator connect to another host.
        if (!host.equals(client)) {
            return BAD_PARAMETER;
        }
        Socket opened = new Socket();
        try {
            opened.setTcpNoDelay(true);
            opened.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
            socket = opened;
            return 0;
        } catch (IOException e) {
            opened.close();
            return NO_CHANNEL;
        }
    }

    int destroy() {
        Socket opened = socket;
        socket = null;
        TcpServer.closeQuietly(opened);
        return opened == null ? NO_CHANNEL : 0;
    }

    void request(ByteBuffer handle) {
        Socket opened = socket;
        if (opened != null) {
            byte[] call = RpcServer.wordsAndBytes(handle, 1, 0, 2, program, version, REQUEST_SERVICE, 0, 0, 0, 0);
            srqSender.deliver(() -> opened.getOutputStream().write(RpcServer.record(call)));
        }
    }

    @Override
    public void close() {
        srqSender.close();
        destroy();
    }
}
