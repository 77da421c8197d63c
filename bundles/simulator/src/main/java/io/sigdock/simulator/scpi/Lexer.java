package io.sigdock.simulator.scpi;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cuts a stream of bytes into commands, however the stream is split into packets. */
final class Lexer {
    private static final int MAX_TEXT = 1 << 20;
    private static final long MAX_BLOCK = 400_000_000;

    private enum State {
        HEADER,
        PARAMETER,
        STRING,
        HASH,
        LENGTH,
        DATA
    }

    /** What a command's end was. */
    enum End {
        NONE,
        COMMAND,
        MESSAGE
    }

    private final StringBuilder header = new StringBuilder();
    private final StringBuilder parameter = new StringBuilder();
    private final List<String> parameters = new ArrayList<>();
    private final Map<Integer, BlockData> blocks = new HashMap<>();
    private State state = State.HEADER;
    private @Nullable ScpiError flaw;
    private char quote;
    private int digitsLeft;
    private long dataLeft;
    private int textLength;

    /** Takes bytes up to the end of a command, or all if none ends. */
    End accept(ByteBuffer data) throws IOException {
        while (data.hasRemaining()) {
            if (state == State.DATA) {
                data(data);
                continue;
            }
            char c = (char) Byte.toUnsignedInt(data.get());
            // A line feed also ends an open string, because a socket has no other end marker.
            if (c == '\n' || (c == ';' && state != State.STRING)) {
                endParameters();
                return c == '\n' ? End.MESSAGE : End.COMMAND;
            }
            if (textLength < MAX_TEXT) {
                textLength++;
                character(c);
            } else {
                flaw = new ScpiError(-112, "Program mnemonic too long");
            }
        }
        return End.NONE;
    }

    private void character(char c) throws IOException {
        switch (state) {
            case HEADER -> header(c);
            case STRING -> {
                parameter.append(c);
                state = c == quote ? State.PARAMETER : State.STRING;
            }
            case HASH -> hash(c);
            case LENGTH -> length(c);
            default -> parameter(c);
        }
    }

    private void header(char c) {
        if (c == '"' || c == '\'') {
            // Scripts often leave the blank out here.
            state = State.PARAMETER;
            parameter(c);
        } else if (c > ' ') {
            header.append(c);
        } else if (!header.isEmpty()) {
            state = State.PARAMETER;
        }
    }

    private void parameter(char c) {
        if (c == ',') {
            endParameter();
            return;
        }
        if (c == '"' || c == '\'') {
            quote = c;
            state = State.STRING;
        } else if (c == '#') {
            state = State.HASH;
        }
        parameter.append(c);
    }

    private void hash(char c) {
        if (c >= '1' && c <= '9') {
            digitsLeft = c - '0';
            dataLeft = 0;
            state = State.LENGTH;
            return;
        }
        if (c == '0') {
            flaw = invalidBlock();
        }
        state = State.PARAMETER;
        parameter(c);
    }

    private void length(char c) throws IOException {
        if (c < '0' || c > '9') {
            flaw = invalidBlock();
            state = State.PARAMETER;
            return;
        }
        dataLeft = 10 * dataLeft + c - '0';
        if (--digitsLeft > 0) {
            return;
        }
        if (dataLeft > MAX_BLOCK || !blocks.isEmpty()) {
            flaw = new ScpiError(-223, "Too much data");
            releaseBlocks();
        }
        blocks.put(parameters.size(), flaw == null ? BlockData.toBeFilled(dataLeft) : BlockData.zeros(dataLeft));
        state = dataLeft == 0 ? State.PARAMETER : State.DATA;
    }

    private void data(ByteBuffer data) throws IOException {
        int count = (int) Math.min(dataLeft, data.remaining());
        requireNonNull(blocks.get(parameters.size())).append(data.slice(data.position(), count));
        data.position(data.position() + count);
        dataLeft -= count;
        state = dataLeft == 0 ? State.PARAMETER : State.DATA;
    }

    private void endParameters() {
        if (state == State.STRING) {
            flaw = new ScpiError(-151, "Invalid string data");
        } else if (state == State.LENGTH) {
            flaw = invalidBlock();
        } else if (!parameters.isEmpty() || !parameter.toString().isBlank()) {
            endParameter();
        }
    }

    private void endParameter() {
        String text = parameter.toString().strip();
        if (blocks.containsKey(parameters.size()) && !text.equals("#")) {
            flaw = invalidBlock();
        } else if (text.isEmpty()) {
            flaw = ScpiError.syntax();
        }
        parameters.add(text);
        parameter.setLength(0);
    }

    private static ScpiError invalidBlock() {
        return new ScpiError(-161, "Invalid block data");
    }

    /** Ends the current command without a line feed, as GPIB's END does. */
    void cut() {
        if (state == State.DATA) {
            flaw = invalidBlock();
        } else {
            endParameters();
        }
    }

    String header() {
        return header.toString();
    }

    /** The parameters of the command that has just ended, or its syntax error. */
    Params params() {
        if (flaw != null) {
            throw flaw;
        }
        return new Params(parameters, blocks);
    }

    void reset() {
        releaseBlocks();
        header.setLength(0);
        parameter.setLength(0);
        parameters.clear();
        state = State.HEADER;
        flaw = null;
        textLength = 0;
    }

    private void releaseBlocks() {
        blocks.values().forEach(BlockData::release);
        blocks.clear();
    }
}
