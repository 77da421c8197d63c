package io.sigdock.transport.prologix;

import io.sigdock.api.Address;
import io.sigdock.api.spi.Link;
import io.sigdock.support.link.Deadline;
import io.sigdock.testkit.ScriptedPeer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** A Prologix, or an AR488 with the 128-byte buffer of its firmware, in front of one instrument. */
final class FakeAdapter implements AutoCloseable {
    private static final int ESCAPE = 0x1B;
    private static final int AR488_BUFFER = 128;

    final List<String> commands = new CopyOnWriteArrayList<>();
    /** What the instrument was sent, with "[EOI]" after each byte that had it. */
    final StringBuffer bus = new StringBuffer();
    /** Until then, a read gets nothing. */
    volatile Deadline busy = Deadline.in(Duration.ZERO);
    /** The answer to a serial poll; none if empty. */
    volatile String status = "0\r\n";

    private final String version;
    private final Set<String> ar488Queries;
    private final ScriptedPeer peer;
    private boolean eoi;

    /** @param ar488Queries those of "eor" and "ver real" that it answers; none for a Prologix */
    FakeAdapter(String version, String... ar488Queries) throws IOException {
        this.version = version;
        this.ar488Queries = Set.of(ar488Queries);
        peer = new ScriptedPeer(this::serve);
    }

    Link open() throws IOException {
        return new PrologixTransport()
                .open(
                        Address.parse("PRLGX-TCPIP::127.0.0.1::" + peer.port() + "::19"),
                        Map.of(),
                        Duration.ofSeconds(5));
    }

    private void serve(ScriptedPeer.Client client) throws IOException {
        StringBuilder line = new StringBuilder();
        boolean plusEscaped = false;
        for (int c = client.in().read(); c >= 0; c = client.in().read()) {
            if (c == ESCAPE) {
                c = client.in().read();
                plusEscaped |= c == '+' && line.length() < 2;
                line.append((char) c);
            } else if (c != '\n' && c != '\r') {
                line.append((char) c);
            } else if (!line.isEmpty()) {
                if (line.indexOf("++") == 0 && !plusEscaped) {
                    client.write(answer(line.substring(2)));
                } else {
                    pass(line);
                }
                plusEscaped = false;
                line.setLength(0);
            }
            if (!ar488Queries.isEmpty() && line.length() == AR488_BUFFER) {
                if (line.indexOf("++") != 0) {
                    pass(line);
                }
                line.setLength(0);
            }
        }
    }

    private void pass(StringBuilder data) {
        bus.append(data).append(eoi ? "[EOI]" : "");
    }

    private String answer(String command) {
        commands.add(command);
        eoi = command.startsWith("eoi") ? command.equals("eoi 1") : eoi;
        if (ar488Queries.contains(command)) {
            return command.equals("eor") ? "0\r\n" : "AR488 GPIB controller, ver. 0.51.29\r\n";
        }
        return switch (command) {
            case "ver", "ver real" -> version + "\r\n";
            case "eor" -> "Unrecognized command\r\n";
            case "spoll" -> status;
            case "read eoi" -> busy.hasPassed() ? "1\n" : "";
            default -> "";
        };
    }

    @Override
    public void close() throws IOException {
        peer.close();
    }
}
