package io.sigdock.waveform;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import java.util.stream.LongStream;

/** Builds the bytes of a test file. */
final class Bytes {
    final ByteOrder order;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Bytes(ByteOrder order) {
        this.order = order;
    }

    static Bytes little() {
        return new Bytes(ByteOrder.LITTLE_ENDIAN);
    }

    static Bytes inAnyOrder(Random random) {
        return new Bytes(random.nextBoolean() ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }

    boolean isBig() {
        return order == ByteOrder.BIG_ENDIAN;
    }

    Bytes text(String text) {
        return raw(text.getBytes(ISO_8859_1));
    }

    Bytes raw(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    Bytes add(Bytes other) {
        return raw(other.array());
    }

    Bytes padTo(int length) {
        return raw(new byte[length - size()]);
    }

    Bytes ints(long... values) {
        LongStream.of(values)
                .forEach(value -> raw(
                        ByteBuffer.allocate(4).order(order).putInt((int) value).array()));
        return this;
    }

    /** {@code type} is like i16 or f64. Values of an unsigned type are stored as they are given. */
    Bytes numbers(String type, double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Integer.parseInt(type.substring(1)) / 8)
                .order(order);
        for (double value : values) {
            switch (type) {
                case "f32" -> bytes.putFloat((float) value);
                case "f64" -> bytes.putDouble(value);
                case "i8", "u8" -> bytes.put((byte) (int) value);
                case "i16", "u16" -> bytes.putShort((short) (int) value);
                case "i32", "u32" -> bytes.putInt((int) (long) value);
                default -> bytes.putLong((long) value);
            }
        }
        return raw(bytes.array());
    }

    int size() {
        return out.size();
    }

    byte[] array() {
        return out.toByteArray();
    }
}
