package io.sigdock.lxi.event;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.sigdock.api.BadInputException;
import io.sigdock.api.lxi.Event;
import io.sigdock.api.lxi.Field;
import io.sigdock.api.lxi.PtpTime;
import io.sigdock.support.MessageText;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The bytes of an event message. */
final class EventPacketCodec {
    /** What one UDP datagram carries. */
    static final int MAX_BYTES = 65_507;

    private static final byte[] MAGIC = {'L', 'X', 'I'};
    private static final int HEADER = 38;
    private static final int NAME = 16;
    private static final List<Event.Flag> FLAGS = List.of(Event.Flag.values());
    private static final List<Set<Event.Flag>> FLAG_SETS = IntStream.range(0, 1 << FLAGS.size())
            .mapToObj(bits -> FLAGS.stream()
                    .filter(flag -> (bits >> FLAGS.indexOf(flag) & 1) != 0)
                    .collect(Collectors.toUnmodifiableSet()))
            .toList();

    private EventPacketCodec() {}

    static ByteBuffer encode(Event event) {
        long length = HEADER
                + 2
                + event.fields().stream()
                        .mapToLong(field -> 3L + field.bytes().length)
                        .sum();
        if (length > MAX_BYTES) {
            throw new BadInputException("An event may have " + MessageText.count(MAX_BYTES) + " bytes, and this has "
                    + MessageText.count(length) + ". Send less data.");
        }
        ByteBuffer packet = ByteBuffer.allocate((int) length)
                .put(MAGIC)
                .put((byte) event.domain())
                .put(Arrays.copyOf(event.name().getBytes(US_ASCII), NAME))
                .putInt((int) event.sequence())
                .putInt((int) event.time().seconds())
                .putInt(event.time().nanos())
                .putShort((short) 0)
                .putShort((short) (event.time().seconds() >> 32))
                .putShort((short) FLAG_SETS.indexOf(event.flags()));
        event.fields()
                .forEach(field -> packet.putShort((short) field.bytes().length)
                        .put((byte) field.identifier())
                        .put(field.bytes()));
        return packet.putShort((short) 0).flip();
    }

    /** Decodes one message. If it is incomplete, this consumes nothing and returns null. */
    static @Nullable Event decode(ByteBuffer bytes) throws ProtocolException {
        int start = bytes.position();
        for (int n = 0; n < Math.min(MAGIC.length, bytes.remaining()); n++) {
            if (bytes.get(start + n) != MAGIC[n]) {
                throw new ProtocolException("it is not an LXI event");
            }
        }
        int end = start + HEADER;
        while (end + 2 <= bytes.limit() && bytes.getShort(end) != 0) {
            end += 3 + Short.toUnsignedInt(bytes.getShort(end));
        }
        if (end + 2 - start > MAX_BYTES) {
            throw new ProtocolException("it is too long");
        }
        if (end + 2 > bytes.limit()) {
            return null;
        }
        try {
            return event(bytes, start, end);
        } catch (BadInputException e) {
            throw new ProtocolException(e.getMessage());
        } finally {
            bytes.position(end + 2);
        }
    }

    private static Event event(ByteBuffer bytes, int start, int end) {
        byte[] name = new byte[NAME];
        bytes.get(start + 4, name);
        int length = 0;
        while (length < NAME && name[length] != 0) {
            length++;
        }
        List<Field> fields = new ArrayList<>();
        for (int at = start + HEADER; at < end; ) {
            byte[] data = new byte[Short.toUnsignedInt(bytes.getShort(at))];
            bytes.get(at + 3, data);
            fields.add(new Field(bytes.get(at + 2), data));
            at += 3 + data.length;
        }
        long seconds = Short.toUnsignedLong(bytes.getShort(start + 34)) << 32
                | Integer.toUnsignedLong(bytes.getInt(start + 24));
        return new Event(
                new String(name, 0, length, ISO_8859_1),
                bytes.get(start + 3) & 0xFF,
                Integer.toUnsignedLong(bytes.getInt(start + 20)),
                new PtpTime(seconds, bytes.getInt(start + 28)),
                FLAG_SETS.get(bytes.get(start + 37) & (FLAG_SETS.size() - 1)),
                fields);
    }
}
