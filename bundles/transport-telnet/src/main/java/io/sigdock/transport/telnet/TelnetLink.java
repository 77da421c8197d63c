package io.sigdock.transport.telnet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.spi.Link;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.PendingReply;
import io.sigdock.support.link.TcpLink;
import io.sigdock.support.link.TelnetCodes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads messages from a telnet session, without its banner, prompts, echo and remarks. */
final class TelnetLink implements Link {
    private static final int MAX_TEXT = 17 << 20;
    private static final int MAX_BANNER = 64 * 1024;
    private static final int MAX_PROMPT = 64;
    private static final Duration SETTLING = Duration.ofMillis(200);

    private final TcpLink tcp;
    private final TelnetCodes codes = new TelnetCodes();
    private final ByteBuffer received = ByteBuffer.allocate(8192);
    private final StringBuilder text = new StringBuilder();
    private final StringBuilder message = new StringBuilder();
    private final PendingReply pending = new PendingReply();
    private String prompt = "SCPI>";
    private boolean promptOwed;
    private @Nullable String echoOwed;
    private int searched;

    TelnetLink(TcpLink tcp) {
        this.tcp = tcp;
    }

    /** Reads the banner. An unusual prompt is recognised by the silence after it. */
    void learnPrompt(Duration timeout) throws IOException {
        Deadline deadline = Deadline.in(timeout);
        for (String last = "";
                !last.equals(prompt);
                last = text.substring(text.lastIndexOf("\n") + 1).strip()) {
            boolean likely = last.endsWith(">") && last.length() <= MAX_PROMPT;
            try {
                read(likely ? SETTLING : deadline.left());
            } catch (InterruptedIOException e) {
                if (!likely) {
                    throw new IOException(
                            "it showed no prompt. Check that this is its telnet port: 5023 on a generator", e);
                }
                prompt = last;
            }
            if (text.length() > MAX_BANNER) {
                throw new ProtocolException("its banner has no end, so this may not be its telnet port");
            }
        }
        text.setLength(0);
    }

    @Override
    public void send(ByteBuffer data, boolean end, Duration timeout) throws IOException {
        message.append(ISO_8859_1.decode(data));
        if (!end) {
            return;
        }
        String line = message.toString().stripTrailing();
        message.setLength(0);
        // The text before the prompt belongs to the previous message: its echo, or an unsolicited error.
        Deadline deadline = Deadline.in(timeout);
        while (promptOwed) {
            if (nextLine() == null && promptOwed) {
                read(deadline.left());
            }
        }
        text.delete(0, text.lastIndexOf("\n") + 1);
        searched = 0;
        pending.clear();
        tcp.sendWhole(ISO_8859_1.encode(line + "\r\n"), timeout);
        promptOwed = true;
        echoOwed = line.strip();
    }

    @Override
    public boolean receive(ByteBuffer into, Duration timeout) throws IOException {
        Deadline deadline = Deadline.in(timeout);
        while (pending.isEmpty()) {
            String line = nextLine();
            if (line == null) {
                read(deadline.left());
            } else if (line.equals(echoOwed)) {
                echoOwed = null;
            } else if (!line.isEmpty()) {
                pending.set(ISO_8859_1.encode(line + "\n"), true);
            }
        }
        return pending.moveTo(into);
    }

    /** Takes a prompt if one comes next, and then a whole line if there is one. */
    private @Nullable String nextLine() {
        String start = text.substring(0, Math.min(text.length(), 2 * MAX_PROMPT));
        if (start.stripLeading().startsWith(prompt)) {
            text.delete(0, start.indexOf(prompt) + prompt.length());
            promptOwed = false;
            searched = 0;
        }
        int end = text.indexOf("\n", searched);
        searched = end < 0 ? text.length() : 0;
        if (end < 0) {
            return null;
        }
        String line = text.substring(0, end).strip();
        text.delete(0, end + 1);
        return line;
    }

    private void read(Duration timeout) throws IOException {
        tcp.receive(received.clear(), timeout);
        ByteArrayOutputStream refusals = new ByteArrayOutputStream();
        for (received.flip(); received.hasRemaining(); ) {
            int c = codes.accept(
                    Byte.toUnsignedInt(received.get()), (verb, option) -> TelnetCodes.refuse(verb, option, refusals));
            if (c > 0 && c != '\r') {
                text.append((char) c);
            }
        }
        if (text.length() > MAX_TEXT) {
            throw new ProtocolException("it is longer than the limit of 16 MiB");
        }
        tcp.sendWhole(ByteBuffer.wrap(refusals.toByteArray()), SETTLING);
    }

    @Override
    public boolean marksEnds() {
        return true;
    }

    @Override
    public Optional<String> whyNoBlocks() {
        return Optional.of("telnet alters bytes. Use the raw socket (HOST:5025) or VXI-11 (TCPIP::HOST::INSTR)");
    }

    @Override
    public boolean isQuiet() {
        try {
            // The prompt may lie before the end of the stream.
            read(Duration.ZERO);
            read(Duration.ZERO);
            return true;
        } catch (IOException e) {
            return e instanceof InterruptedIOException;
        }
    }

    @Override
    public void close() {
        tcp.close();
    }
}
