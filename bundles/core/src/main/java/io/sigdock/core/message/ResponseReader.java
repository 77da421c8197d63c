package io.sigdock.core.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Response;
import io.sigdock.api.spi.Link;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Splits an IEEE 488.2 response into answers and values. A line feed ends it only outside strings and blocks. */
public final class ResponseReader {
    static final int MAX_BYTES = 16 << 20;
    static final int MAX_VALUES = 1_000_000;

    private static final int RAW_LINE = 512;
    // To a multiple of four bytes, and a carriage return.
    private static final int MAX_PADDING = 4;
    private static final int MAX_IDLE_READS = 1000;
    private static final Duration TERMINATOR_PATIENCE = Duration.ofMillis(500);

    private final Link link;
    private final ReceiveBuffer in;
    private final BlankLineSkipper blankLineSkipper;
    private final boolean marksEnds;
    private final Optional<String> whyNoBlocks;
    private StringBuilder text = new StringBuilder();
    private int relayed;
    private boolean replyMayFollow;
    private volatile boolean inBlock;

    public ResponseReader(Link link) {
        in = new ReceiveBuffer(link);
        this.link = link;
        marksEnds = link.marksEnds();
        blankLineSkipper = new BlankLineSkipper(in, marksEnds);
        whyNoBlocks = link.whyNoBlocks();
    }

    public Response read(ProgramMessage query, BlockSink blocks, Duration timeout, Duration firstTimeout)
            throws IOException {
        in.begin(timeout, firstTimeout);
        text = new StringBuilder();
        relayed = 0;
        BlankLineSkipper.Found start = blankLineSkipper.skipBefore(query);
        if (start != BlankLineSkipper.Found.REPLY) {
            replyMayFollow = start == BlankLineSkipper.Found.PROBABLY_EMPTY_REPLY;
            return new Response(List.of(new Answer(List.of(new Datum("")))));
        }
        List<Answer> answers = new ArrayList<>();
        List<Datum> values = new ArrayList<>();
        for (int count = 1; count <= MAX_VALUES; count++) {
            boolean freeText = query.endsInFreeText() && answers.size() == query.queries() - 1;
            int separator = readValue(values, freeText, blocks);
            if (separator != ',') {
                answers.add(new Answer(values));
                values.clear();
            }
            if (separator == ReceiveBuffer.END) {
                relay(blocks);
                return new Response(answers);
            }
            append(separator);
        }
        throw new GarbledException("it has more than the limit of " + MessageText.count(MAX_VALUES) + " values");
    }

    void begin(Duration timeout, Duration firstTimeout) {
        in.begin(timeout, firstTimeout);
    }

    /** Reads through a line feed with no regard to strings or blocks, and keeps the last of it. */
    String readRawLine() throws IOException {
        blankLineSkipper.expectNone();
        StringBuilder line = new StringBuilder();
        int count = 0;
        for (int c = in.next(); c != '\n' && c != ReceiveBuffer.END; c = in.next()) {
            if (++count > MAX_BYTES) {
                throw new GarbledException("it sends a line without end");
            }
            if (line.append((char) c).length() > 2 * RAW_LINE) {
                line.delete(0, RAW_LINE);
            }
        }
        return line.toString();
    }

    boolean isInBlock() {
        return inBlock;
    }

    /** Notes a command, which some instruments answer with a blank line. */
    void commandSent(ProgramMessage command) {
        blankLineSkipper.expect(BlankLineSkipper.commandsIn(command));
    }

    /** False if the link has died, or has sent more than blank lines since the last reply, or may still send a reply. */
    boolean isQuiet() {
        try {
            for (int reads = 0; reads < MAX_IDLE_READS && !replyMayFollow && blankLineSkipper.dropBuffered(); reads++) {
                if (link.isQuiet()) {
                    return true;
                }
                if (marksEnds) {
                    return false;
                }
                in.receiveArrived();
            }
            return false;
        } catch (IOException e) {
            return false;
        }
    }

    void discard() {
        in.discard();
        inBlock = false;
        replyMayFollow = false;
        blankLineSkipper.expectNone();
    }

    /** Adds one value, and returns the comma, semicolon or end that follows it. */
    private int readValue(List<Datum> values, boolean freeText, BlockSink blocks) throws IOException {
        while (in.peek() == ' ') {
            append(in.next());
        }
        int start = text.length();
        if (!freeText && in.peek() == '#') {
            append(in.next());
            if (isDigit(in.peek())) {
                inBlock = true;
                readBlock(blocks);
                inBlock = false;
                values.add(new Datum(text.substring(start)));
                return separatorAfterBlock();
            }
        }
        int separator = readText(freeText);
        while (separator == ReceiveBuffer.END && text.length() > start && text.charAt(text.length() - 1) <= ' ') {
            text.setLength(text.length() - 1);
        }
        values.add(new Datum(text.substring(start).trim()));
        return separator;
    }

    private int readText(boolean freeText) throws IOException {
        int opener = freeText ? 0 : in.peek();
        boolean quoted = false;
        int depth = 0;
        for (int c = in.next(); c != ReceiveBuffer.END; c = in.next()) {
            if (!quoted && isTerminator(c)) {
                break;
            }
            if (!quoted && depth <= 0 && !freeText && (c == ',' || c == ';')) {
                return c;
            }
            quoted ^= opener == '"' && c == '"';
            depth += opener == '(' ? nesting(c) : 0;
            if (c != '\r' || quoted) {
                append(c);
            }
        }
        return ReceiveBuffer.END;
    }

    private static int nesting(int c) {
        return c == '(' ? 1 : c == ')' ? -1 : 0;
    }

    private boolean isTerminator(int c) throws IOException {
        return c == ReceiveBuffer.END || (c == '\n' && (!marksEnds || in.peek() == ReceiveBuffer.END));
    }

    private void readBlock(BlockSink blocks) throws IOException {
        if (whyNoBlocks.isPresent()) {
            throw new GarbledException("it is a binary block, and " + whyNoBlocks.get());
        }
        int digits = digit();
        if (digits == 0) {
            readIndefiniteBlock(blocks);
            return;
        }
        long length = 0;
        for (int i = 0; i < digits; i++) {
            length = 10 * length + digit();
        }
        if (blocks.out() == null) {
            requireRoom(length);
        }
        relay(blocks);
        for (long left = length; left > 0; ) {
            ByteBuffer data = in.nextData(left);
            if (!data.hasRemaining()) {
                throw new GarbledException("its block ended " + left + " bytes short of the " + length + " announced");
            }
            left -= data.remaining();
            store(blocks, data);
        }
        in.renew();
    }

    private void readIndefiniteBlock(BlockSink blocks) throws IOException {
        if (!marksEnds) {
            throw new GarbledException(
                    "it is a block of indefinite length (#0), whose end this transport cannot tell. Use VXI-11, HiSLIP, USB or GPIB");
        }
        relay(blocks);
        ByteBuffer data = ByteBuffer.allocate(8192);
        for (int c = in.next(); !isTerminator(c); c = in.next()) {
            if (!data.put((byte) c).hasRemaining()) {
                store(blocks, data.flip());
                data.clear();
            }
        }
        store(blocks, data.flip());
    }

    private void store(BlockSink blocks, ByteBuffer data) throws GarbledException {
        int offset = data.arrayOffset() + data.position();
        if (blocks.out() == null) {
            requireRoom(data.remaining());
            text.append(new String(data.array(), offset, data.remaining(), ISO_8859_1));
        } else {
            blocks.write(data.array(), offset, data.remaining());
        }
    }

    private int separatorAfterBlock() throws IOException {
        int c = 0;
        for (int taken = 0; taken <= MAX_PADDING && (c == 0 || c == '\r' || c == ' '); taken++) {
            // Some instruments send no terminator after a block, and others send it late.
            if (!marksEnds && !in.hasMoreWithin(TERMINATOR_PATIENCE)) {
                blankLineSkipper.expect(1);
                return ReceiveBuffer.END;
            }
            c = in.next();
        }
        for (int taken = 0;
                marksEnds && c == '\n' && taken < RAW_LINE && BlankLineSkipper.isStray(in.peek());
                taken++) {
            in.next();
        }
        if (isTerminator(c)) {
            return ReceiveBuffer.END;
        }
        if (c != ',' && c != ';') {
            throw new GarbledException("its block is longer than its header says");
        }
        return c;
    }

    private int digit() throws IOException {
        int c = in.next();
        if (!isDigit(c)) {
            throw new GarbledException("the header of its block has no length");
        }
        append(c);
        return c - '0';
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private void append(int c) throws GarbledException {
        requireRoom(1);
        text.append((char) c);
    }

    private void requireRoom(long more) throws GarbledException {
        if (text.length() + more > MAX_BYTES) {
            throw new GarbledException("it is longer than the limit of 16 MiB. Longer blocks must be streamed");
        }
    }

    private void relay(BlockSink blocks) {
        if (blocks.withText()) {
            byte[] bytes = text.substring(relayed).getBytes(ISO_8859_1);
            blocks.write(bytes, 0, bytes.length);
            relayed = text.length();
        }
    }
}
