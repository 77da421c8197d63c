package io.sigdock.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.spi.Link;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Tests the behaviour that the core needs from every transport. Extend it, and open a link to a peer that behaves like
 * an instrument.
 */
@Timeout(60)
public abstract class TransportContract {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /**
     * Opens a new link to one and the same instrument, which must answer {@code *IDN?} with a line and stay silent when
     * asked nothing. Unless the link refuses blocks, it must also store {@code :MEM:DATA "BIN:CONTRACT",<block>}, and
     * return that block for {@code :MEM:DATA? "BIN:CONTRACT"}.
     */
    protected abstract Link open() throws Exception;

    @Test
    public void eachQueryGetsOneWholeReply() throws Exception {
        try (Link link = open()) {
            String identity = identify(link);
            assertThat(identity).containsOnlyOnce("\n").hasSizeGreaterThan(1);
            for (int n = 0; n < 200; n++) {
                assertThat(link.isQuiet()).as("quiet between exchanges").isTrue();
                assertThat(identify(link)).isEqualTo(identity);
            }
        }
    }

    @Test
    public void aMessageMayComeInParts() throws Exception {
        try (Link link = open()) {
            String identity = identify(link);
            send(link, "*ID", false);
            send(link, "N?\n", true);
            assertThat(receive(link, identity.length(), 4096)).isEqualTo(identity);
        }
    }

    @Test
    public void aReplyWaitsForRoomInTheBuffer() throws Exception {
        try (Link link = open()) {
            String identity = identify(link);
            send(link, "*IDN?\n", true);
            assertThat(receive(link, identity.length(), 1)).isEqualTo(identity);
        }
    }

    @Test
    public void everyByteValueCrossesUnchangedInALongBlock() throws Exception {

        StringBuilder block = new StringBuilder("#72097153\n");
        new Random(1).ints(1 << 21, 0, 256).forEach(value -> block.append((char) value));
        try (Link link = open()) {
            Assumptions.assumeTrue(link.whyNoBlocks().isEmpty(), "This transport carries only text");
            send(link, ":MEM:DATA \"BIN:CONTRACT\"," + block + "\n", true);
            send(link, ":MEM:DATA? \"BIN:CONTRACT\"\n", true);
            assertThat(receive(link, block.length() + 1, 65_536).equals(block + "\n"))
                    .as("the block came back unchanged")
                    .isTrue();
        }
    }

    @Test
    public void silenceIsATimeoutThatLeavesTheLinkUsable() throws Exception {
        try (Link link = open()) {
            String identity = identify(link);
            assertThatThrownBy(() -> link.receive(ByteBuffer.allocate(16), Duration.ofMillis(100)))
                    .isInstanceOf(InterruptedIOException.class);
            assertThat(identify(link)).isEqualTo(identity);
        }
    }

    @Test
    public void closingEndsABlockedReceive() throws Exception {
        Link link = open();
        FutureTask<Boolean> receive =
                new FutureTask<>(() -> link.receive(ByteBuffer.allocate(16), Duration.ofMinutes(5)));
        new Thread(receive, "contract-receive").start();
        Thread.sleep(100);
        link.close();
        assertThatThrownBy(() -> receive.get(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .hasCauseInstanceOf(IOException.class);
    }

    @Test
    public void aClosedLinkFailsAndMayBeClosedAgain() throws Exception {
        Link link = open();
        link.close();
        link.close();
        assertThatThrownBy(() -> identify(link)).isInstanceOf(IOException.class);
    }

    @Test
    public void aNewLinkGetsNoReplyThatWasMeantForAnOldOne() throws Exception {
        try (Link old = open()) {
            Assumptions.assumeFalse(old.keepsLateReplies(), "The core skips late replies for this transport");
            send(old, "*IDN?\n", true);
        }
        try (Link link = open()) {
            identify(link);
            assertThatThrownBy(() -> link.receive(ByteBuffer.allocate(16), Duration.ofMillis(100)))
                    .as("a second reply to one query")
                    .isInstanceOf(InterruptedIOException.class);
        }
    }

    private static String identify(Link link) throws IOException {
        send(link, "*IDN?\n", true);
        StringBuilder reply = new StringBuilder();
        while (reply.indexOf("\n") < 0) {
            receivePart(link, reply, 4096);
        }
        return reply.toString();
    }

    private static void send(Link link, String text, boolean end) throws IOException {
        ByteBuffer data = ByteBuffer.wrap(text.getBytes(ISO_8859_1));
        while (data.hasRemaining()) {
            int before = data.position();
            link.send(data, end, PATIENCE);
            assertThat(data.position()).as("send moves the buffer on").isGreaterThan(before);
        }
    }

    private static String receive(Link link, int length, int room) throws IOException {
        StringBuilder reply = new StringBuilder();
        while (reply.length() < length) {
            boolean end = receivePart(link, reply, room);
            assertThat(end)
                    .as("the end mark comes with the last byte only")
                    .isEqualTo(link.marksEnds() && reply.length() == length);
        }
        return reply.toString();
    }

    private static boolean receivePart(Link link, StringBuilder reply, int room) throws IOException {
        // The buffer starts with one byte in it, which must stay.
        ByteBuffer into = ByteBuffer.allocate(room + 1).put((byte) '!');
        boolean end = link.receive(into, PATIENCE);
        assertThat(into.get(0)).as("receive adds to the buffer").isEqualTo((byte) '!');
        assertThat(into.position()).as("receive adds a byte").isGreaterThan(1);
        reply.append(new String(into.array(), 1, into.position() - 1, ISO_8859_1));
        return end;
    }

    /** A script that does all that the contract asks of an instrument, for transports that run over TCP. */
    public static ScriptedPeer.Script instrument() {
        return client -> {
            String block = "";
            while (true) {
                String line = client.readLine();
                if (line.equals("*IDN?")) {
                    client.write("Contract,Instrument,1,1.0\n");
                } else if (line.startsWith(":MEM:DATA?")) {
                    client.write(block + "\n");
                } else if (line.startsWith(":MEM:DATA ")) {
                    String header = line.substring(line.indexOf('#'));
                    block = header
                            + new String(client.in().readNBytes(Integer.parseInt(header.substring(2))), ISO_8859_1);
                }
            }
        };
    }
}
