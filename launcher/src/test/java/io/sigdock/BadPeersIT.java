package io.sigdock;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.ConnectionException;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.simulator.Simulator;
import io.sigdock.testkit.ScriptedPeer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each network transport reaches the simulator through a relay, which spoils one reply. The tests' heap is capped. */
class BadPeersIT extends Bench {
    private enum Fault {
        GARBAGE,
        ABSURD_LENGTH,
        STALL,
        CLOSE
    }

    static Stream<Object[]> cases() {
        return Stream.of("socket", "vxi11", "hislip", "telnet")
                .flatMap(scheme -> Stream.of(Fault.values()).map(fault -> new Object[] {scheme, fault}));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theErrorIsClearAndTheConnectionRecovers(String scheme, Fault fault) throws IOException {
        String direct = dock.service(Simulator.class).serve("N5182A").addresses().stream()
                .filter(address -> address.scheme().equals(scheme))
                .findFirst()
                .orElseThrow()
                .toString();
        String port = direct.replaceFirst(".*[:,](\\d{4,5})::.*", "$1");
        AtomicBoolean armed = new AtomicBoolean();
        try (ScriptedPeer relay =
                new ScriptedPeer(client -> relay(client, Integer.parseInt(port), armed, scheme, fault))) {
            Connection connection = dock.connect(direct.replace(port, Integer.toString(relay.port())))
                    .withoutErrorChecks();
            armed.set(true);
            assertThatThrownBy(
                            () -> connection.withTimeout(Duration.ofMillis(300)).query(":FREQ?"))
                    .isInstanceOf(ConnectionException.class)
                    .hasMessageContaining(":FREQ?");
            assertThat(connection.query(":OUTP?").text()).isEqualTo("0");
        }
    }

    private static void relay(ScriptedPeer.Client client, int port, AtomicBoolean armed, String scheme, Fault fault)
            throws IOException {
        try (Socket simulator = new Socket(InetAddress.getLoopbackAddress(), port)) {
            simulator.setTcpNoDelay(true);
            Thread requests = new Thread(() -> {
                catchThrowable(() -> client.in().transferTo(simulator.getOutputStream()));
                catchThrowable(simulator::close);
            });
            requests.start();
            byte[] buffer = new byte[4096];
            for (int count = simulator.getInputStream().read(buffer);
                    count > 0;
                    count = simulator.getInputStream().read(buffer)) {
                String reply = new String(buffer, 0, count, ISO_8859_1);
                if (reply.contains("E+009") && armed.getAndSet(false)) {
                    client.write(spoiled(reply, scheme, fault));
                    if (fault != Fault.CLOSE) {
                        simulator.getInputStream().transferTo(OutputStream.nullOutputStream());
                    }
                    return;
                }
                client.write(reply);
            }
        }
    }

    private static String spoiled(String reply, String scheme, Fault fault) {
        return switch (fault) {
            case GARBAGE -> "#2x\u00fe\u0001 what is this, then?\n";
            case ABSURD_LENGTH ->
                switch (scheme) {
                    case "vxi11" -> "\u00ff".repeat(4);
                    case "hislip" -> reply.substring(0, 8) + "\u007f".repeat(8);
                    default -> "#9999999999\n";
                };
            default -> reply.substring(0, reply.indexOf("E+009"));
        };
    }
}
