package io.sigdock.simulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.spi.Link;
import io.sigdock.simulator.device.Device;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;

/** Opens the simulator's own kind of link to a device that a test holds. */
public final class SimLinks {
    private SimLinks() {}

    public static Link to(Device device) {
        return new SimLink(device);
    }

    /** Sends one message on a link of its own, and returns any reply. */
    public static String ask(Device device, String message) {
        try (Link link = to(device)) {
            link.send(ISO_8859_1.encode(message + "\n"), true, Duration.ZERO);
            ByteBuffer reply = ByteBuffer.allocate(4096);
            if (message.contains("?")) {
                link.receive(reply, Duration.ZERO);
            }
            return ISO_8859_1.decode(reply.flip()).toString().strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
