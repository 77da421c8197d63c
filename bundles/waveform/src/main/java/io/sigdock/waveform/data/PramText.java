package io.sigdock.waveform.data;

import io.sigdock.api.BadInputException;
import io.sigdock.api.data.Bits;
import io.sigdock.support.MessageText;
import io.sigdock.support.TextInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns lines of {@code burst BITS [xN]}, {@code idle N} and {@code event} into PRAM bytes. */
final class PramText {
    private static final int ALWAYS = 0x10;
    private static final int BURST = 0x04;
    private static final int EVENT = 0x40;
    private static final int RESET = 0x80;
    private static final int MAX_BYTES = 67_108_864;
    private static final Pattern BURST_LINE = Pattern.compile("burst\\s+(.+?)(?:\\s+[x*]\\s*(\\d{1,9}))?");
    private static final Pattern JOINED_REPEAT = Pattern.compile("0x[\\da-f]*0x\\d");

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private boolean eventNext;

    private PramText() {}

    static byte[] read(Path file) throws IOException {
        PramText reader = new PramText();
        try (TextInput input = TextInput.open(file, 1_000_000)) {
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                try {
                    reader.take(line.replaceFirst("#.*", "")
                            .replaceAll("\\h", " ")
                            .strip()
                            .toLowerCase(Locale.ROOT));
                } catch (BadInputException e) {
                    throw new BadInputException(input.place() + ": " + e.getMessage(), e);
                }
            }
        }
        byte[] pram = reader.bytes.toByteArray();
        if (pram.length == 0) {
            throw new BadInputException(file + " holds no bits. Write lines like 'burst 1100 x7' and 'idle 32'.");
        }
        if (reader.eventNext) {
            throw new BadInputException(
                    file + " must end with a burst or an idle time, for an event marks the bit after it.");
        }
        pram[pram.length - 1] |= (byte) RESET;
        return pram;
    }

    private void take(String line) {
        Matcher burst = BURST_LINE.matcher(line);
        if (burst.matches()) {
            if (JOINED_REPEAT.matcher(burst.group(1)).matches()) {
                throw new BadInputException(MessageText.excerpt(burst.group(1))
                        + " may end in a repeat count or in more hex digits. Put a blank before the x or the 0x.");
            }
            Bits bits = Bits.parse(burst.group(1));
            add(
                    bits.count() * (burst.group(2) == null ? 1 : Long.parseLong(burst.group(2))),
                    n -> BURST | (bits.get(n % bits.count()) ? 1 : 0));
        } else if (line.matches("idle\\s+\\d{1,9}")) {
            add(Long.parseLong(line.substring(4).strip()), n -> 0);
        } else if (line.equals("event")) {
            eventNext = true;
        } else if (!line.matches("(version\\s+1)?")) {
            throw new BadInputException(MessageText.excerpt(line)
                    + " is not understood. The lines are like 'version 1', 'event', 'burst 1100 x7' and 'idle 32'.");
        }
    }

    private void add(long count, IntUnaryOperator flags) {
        if (bytes.size() + count > MAX_BYTES) {
            throw new BadInputException(
                    "PRAM holds " + MessageText.count(MAX_BYTES) + " bits at most. Shorten the pattern.");
        }
        for (int n = 0; n < count; n++) {
            bytes.write(ALWAYS | flags.applyAsInt(n) | (eventNext ? EVENT : 0));
            eventNext = false;
        }
    }
}
