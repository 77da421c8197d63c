package io.sigdock.lxi.ptp;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A PTP version 2 message. Reading beyond its end throws {@link IndexOutOfBoundsException}. */
record PtpMessage(ByteBuffer bytes) {
    static final int SYNC = 0;
    static final int DELAY_REQUEST = 1;
    static final int FOLLOW_UP = 8;
    static final int DELAY_RESPONSE = 9;
    static final int ANNOUNCE = 0xB;
    static final int MANAGEMENT = 0xD;
    static final int CURRENT_DATA_SET = 0x2001;
    static final int PARENT_DATA_SET = 0x2002;
    static final int PORT_DATA_SET = 0x2004;

    /** Where a management message's data begins. */
    static final int DATA = 54;

    /** A request carries a dummy of the answer's size. */
    static final Map<Integer, Integer> DATA_SET_BYTES =
            Map.of(CURRENT_DATA_SET, 18, PARENT_DATA_SET, 32, PORT_DATA_SET, 26);

    private static final int HEADER = 34;

    static boolean isVersion1(ByteBuffer packet) {
        return packet.limit() >= 40 && packet.getShort(0) == 1;
    }

    static Optional<PtpMessage> of(ByteBuffer packet) {
        int length =
                packet.limit() < HEADER || (packet.get(1) & 0x0F) != 2 ? 0 : Short.toUnsignedInt(packet.getShort(2));
        return length < HEADER || length > packet.limit()
                ? Optional.empty()
                : Optional.of(new PtpMessage(packet.slice(0, length)));
    }

    private static ByteBuffer header(int type, int length, int domain, long clock, int sequence) {
        return ByteBuffer.allocate(length)
                .put(0, (byte) type)
                .put(1, (byte) 2)
                .putShort(2, (short) length)
                .put(4, (byte) domain)
                .putLong(20, clock)
                .putShort(28, (short) 1)
                .putShort(30, (short) sequence)
                .put(32, (byte) (type == MANAGEMENT ? 4 : 1))
                .put(33, (byte) 0x7F);
    }

    static ByteBuffer delayRequest(int domain, long clock, int sequence) {
        return header(DELAY_REQUEST, 44, domain, clock, sequence);
    }

    /** Asks every clock, through one boundary clock. */
    static ByteBuffer get(int dataSet, int domain, long clock, int sequence) {
        int size = requireNonNull(DATA_SET_BYTES.get(dataSet));
        return header(MANAGEMENT, DATA + size, domain, clock, sequence)
                .putLong(34, -1)
                .putShort(42, (short) -1)
                .put(44, (byte) 1)
                .put(45, (byte) 1)
                .putShort(48, (short) 1)
                .putShort(50, (short) (2 + size))
                .putShort(52, (short) dataSet);
    }

    int type() {
        return bytes.get(0) & 0x0F;
    }

    int domain() {
        return bytes.get(4) & 0xFF;
    }

    int sequence() {
        return Short.toUnsignedInt(bytes.getShort(30));
    }

    boolean isTwoStep() {
        return (bytes.get(6) & 0x02) != 0;
    }

    long senderClock() {
        return bytes.getLong(20);
    }

    String sender() {
        return port(20);
    }

    Duration correction() {
        return interval(8);
    }

    Duration interval(int at) {
        return Duration.ofNanos(bytes.getLong(at) >> 16);
    }

    /** The interval between two such messages. */
    Duration period() {
        return Duration.ofMillis((long) Math.scalb(1000.0, Math.max(-3, Math.min(4, bytes.get(33)))));
    }

    /** The master's reading, as if it were UTC. */
    Instant timestamp() {
        return Instant.ofEpochSecond(
                Short.toUnsignedLong(bytes.getShort(34)) << 32 | Integer.toUnsignedLong(bytes.getInt(36)),
                Integer.toUnsignedLong(bytes.getInt(40)));
    }

    /** Of an Announce. Without the PTP timescale the master's time has no known relation to TAI. */
    Duration leap() {
        return Duration.ofSeconds((bytes.get(7) & 0x08) != 0 ? bytes.getShort(44) : 0);
    }

    /** Of an Announce: priorities, quality and identity, in an order that sorts the best master first. */
    String rank() {
        return IntStream.range(47, 61)
                .mapToObj(at -> HexFormat.of().toHexDigits(bytes.get(at)))
                .collect(Collectors.joining());
    }

    /** The data set that a management message answers with, or zero. */
    int answer() {
        return (bytes.get(46) & 0x0F) == 2 && bytes.getShort(48) == 1 ? Short.toUnsignedInt(bytes.getShort(52)) : 0;
    }

    String clock(int at) {
        return HexFormat.of().toHexDigits(bytes.getLong(at)).replaceFirst("(.{6})(.{4})", "$1.$2.");
    }

    String port(int at) {
        return clock(at) + "-" + Short.toUnsignedInt(bytes.getShort(at + 8));
    }
}
