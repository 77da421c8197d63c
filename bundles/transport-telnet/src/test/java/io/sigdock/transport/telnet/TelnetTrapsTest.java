package io.sigdock.transport.telnet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Address;
import io.sigdock.api.spi.Link;
import io.sigdock.testkit.ScriptedPeer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TelnetTrapsTest {
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    // DO terminal type, WILL echo, WONT binary, and a subnegotiation.
    private static final String NEGOTIATION = "\377\375\30\377\373\1\377\374\0\377\372\30\1\377\360";

    @ParameterizedTest
    @CsvSource({"'SCPI> ', false, false", "SCPI>, true, false", "'34972A> ', true, false", "'SCPI> ', true, true"})
    void bannersPromptsEchoesAndRemarksAreNotReplies(String prompt, boolean echo, boolean promptFirst)
            throws IOException {
        Random pieces = new Random(1);
        try (ScriptedPeer peer = new ScriptedPeer(client -> {
                    for (String output = NEGOTIATION + "Welcome <user>\r\n\r\n" + prompt; ; ) {
                        for (int at = 0, next; at < output.length(); at = next) {
                            next = Math.min(output.length(), at + 1 + pieces.nextInt(4));
                            client.write(output.substring(at, next));
                        }
                        String line =
                                client.readLine().replaceAll("(?s)\377..", "").strip();
                        String reply = line.endsWith("?") ? "\377\377 " + line.length() + "\r\0\r\n" : "";
                        output = (echo ? line + "\r\n" : "")
                                + (line.equals("BAD") ? "-113,\"Undefined header\"\r\n" : "")
                                + (promptFirst ? prompt + reply : reply + prompt);
                    }
                });
                Link link = new TelnetTransport()
                        .open(Address.parse("TCPIP::127.0.0.1::" + peer.port() + "::TELNET"), Map.of(), PATIENCE)) {
            for (int n = 1; n < 40; n++) {
                link.send(US_ASCII.encode(n % 2 == 0 ? "BAD\n" : "GOOD\n"), true, PATIENCE);
                link.send(US_ASCII.encode("Q".repeat(n) + "?\n"), true, PATIENCE);
                ByteBuffer reply = ByteBuffer.allocate(100);
                assertThat(link.receive(reply, PATIENCE)).isTrue();
                assertThat(ISO_8859_1.decode(reply.flip()).toString()).isEqualTo("\377 " + (n + 1) + "\n");
            }
            assertThat(peer.heard().get(0))
                    .as("refusals, and no answer to one")
                    .isEqualTo("\377\374\30\377\376\1GOOD\r");
        }
    }
}
