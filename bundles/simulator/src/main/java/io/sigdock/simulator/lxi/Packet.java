package io.sigdock.simulator.lxi;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;

/** An event without its data fields. It shares no code with the {@code lxi} bundle's. */
public record Packet(int domain, String name, int sequence, Instant stamp, boolean high, boolean stateless) {
    static final int HEADER = 38;

    byte[] toBytes() {
        ByteBuffer bytes = ByteBuffer.allocate(HEADER + 2)
                .put("LXI".getBytes(US_ASCII))
                .put((byte) domain)
                .put(Arrays.copyOf(name.getBytes(US_ASCII), 16));
        return bytes.putInt(sequence)
                .putInt((int) stamp.getEpochSecond())
                .putInt(stamp.getNano())
                .putInt(0)
                .putShort((short) (high ? 4 : 0))
                .array();
    }

    static Packet read(DataInputStream in) throws IOException {
        byte[] header = new byte[HEADER];
        in.readFully(header);
        if (!new String(header, 0, 3, US_ASCII).equals("LXI")) {
            throw new IOException("not an event");
        }
        for (int length = in.readUnsignedShort(); length > 0; length = in.readUnsignedShort()) {
            in.skipNBytes(length + 1L);
        }
        ByteBuffer bytes = ByteBuffer.wrap(header);
        return new Packet(
                header[3] & 0xFF,
                new String(header, 4, 16, US_ASCII).replace("\0", ""),
                bytes.getInt(20),
                Instant.ofEpochSecond(
                        Integer.toUnsignedLong(bytes.getInt(24)), Integer.toUnsignedLong(bytes.getInt(28))),
                (header[37] & 0x04) != 0,
                (header[37] & 0x10) != 0);
    }
}
