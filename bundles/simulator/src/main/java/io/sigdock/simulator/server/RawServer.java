package io.sigdock.simulator.server;

import io.sigdock.simulator.device.Device;
import io.sigdock.simulator.scpi.ScpiSession;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.function.BooleanSupplier;

/** Serves SCPI on a plain stream, and sends each reply as soon as it is ready. */
public final class RawServer {
    private static final int BUFFER = 64 * 1024;

    private RawServer() {}

    public static void serve(Device device, InputStream in, OutputStream stream, BooleanSupplier closed)
            throws IOException {
        OutputStream out = new BufferedOutputStream(stream, BUFFER);
        byte[] received = new byte[BUFFER];
        byte[] sending = new byte[BUFFER];
        try (ScpiSession session = new ScpiSession(device, reply -> {
            try (reply) {
                for (int count = reply.read(sending); count > 0; count = reply.read(sending)) {
                    out.write(sending, 0, count);
                }
                out.flush();
            }
        })) {
            for (int count = in.read(received); count > 0; count = in.read(received)) {
                session.acceptAll(ByteBuffer.wrap(received, 0, count), closed);
            }
        }
    }
}
