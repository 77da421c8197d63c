package io.sigdock.waveform.binary;

import io.sigdock.api.waveform.Signal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How one sample is stored, in SigMF's notation: {@code cf32_le} is a complex pair of little-endian 32-bit floats.
 *
 * @param kind f for float, i for signed, u for unsigned
 * @param bytes of one value
 */
public record Datatype(boolean complex, char kind, int bytes, ByteOrder order) {
    private static final Pattern NOTATION = Pattern.compile("([cr])(f(?:16|32|64)|[iu](?:8|16|32|64))(_le|_be)?");

    public static Optional<Datatype> parse(String notation) {
        Matcher form = NOTATION.matcher(notation.strip().toLowerCase(Locale.ROOT));
        if (!form.matches()) {
            return Optional.empty();
        }
        int bytes = Integer.parseInt(form.group(2).substring(1)) / Byte.SIZE;
        // Old recorders leave the order out, and all of them ran on little-endian machines.
        return Optional.of(new Datatype(
                form.group(1).equals("c"),
                form.group(2).charAt(0),
                bytes,
                "_be".equals(form.group(3)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
    }

    /** For a notation that is known to be right. */
    public static Datatype of(String notation) {
        return parse(notation).orElseThrow();
    }

    public Datatype asComplex() {
        return new Datatype(true, kind, bytes, order);
    }

    public Datatype inOrder(ByteOrder other) {
        return new Datatype(complex, kind, bytes, other);
    }

    /** The stored value that counts as zero in a signal. No converter has 64 bits, so such values are not centred. */
    public double middle() {
        return kind == 'u' && bytes < Long.BYTES ? Math.scalb(1.0, Byte.SIZE * bytes - 1) : 0;
    }

    /** The first value as it is stored, so an unsigned one is not centred. */
    public double valueOf(ByteBuffer data) {
        data.order(order);
        if (kind == 'f') {
            return fraction(data, 0);
        }
        long value = whole(data, 0);
        return (double) value + (value < 0 ? 2 * middle() : 0);
    }

    public int sampleBytes() {
        return complex ? 2 * bytes : bytes;
    }

    public Signal.Coding coding() {
        if (kind == 'f') {
            return Signal.Coding.FLOAT;
        }
        return switch (bytes) {
            case 1 -> Signal.Coding.INT8;
            case 2 -> Signal.Coding.INT16;
            case 3, 4 -> Signal.Coding.INT32;
            default -> Signal.Coding.UNDECLARED;
        };
    }

    public Datatype asReal() {
        return new Datatype(false, kind, bytes, order);
    }

    void decode(ByteBuffer data, int samples, double[] iq) {
        int values = complex ? 2 * samples : samples;
        if (kind == 'f' && bytes == Float.BYTES) {
            // The commonest type, and twice as fast through a view.
            widen(data.slice(0, values * bytes).order(order).asFloatBuffer(), iq);
        } else {
            decodeValues(data, values, bytes, iq);
        }
        for (int n = samples - 1; !complex && n >= 0; n--) {
            iq[2 * n] = iq[n];
            iq[2 * n + 1] = 0;
        }
    }

    private static void widen(FloatBuffer values, double[] into) {
        for (int n = 0; n < values.limit(); n++) {
            into[n] = values.get(n);
        }
    }

    void decodeValues(ByteBuffer data, int count, int stride, double[] into) {
        data.order(order);
        // Flipping the sign bit, and so all above it, centres an unsigned value on zero.
        long flip = middle() > 0 ? -1L << (Byte.SIZE * bytes - 1) : 0;
        for (int n = 0; kind == 'f' && n < count; n++) {
            into[n] = fraction(data, n * stride);
        }
        for (int n = 0; kind != 'f' && n < count; n++) {
            into[n] = (double) (flip ^ whole(data, n * stride));
        }
    }

    private double fraction(ByteBuffer data, int at) {
        return bytes == Float.BYTES
                ? data.getFloat(at)
                : bytes == Double.BYTES ? data.getDouble(at) : half(data.getShort(at));
    }

    /** NumPy's float16. */
    private static double half(int bits) {
        int exponent = bits >> 10 & 0x1F;
        double size = exponent == 0x1F
                ? Double.NaN
                : Math.scalb((double) ((bits & 0x3FF) + (exponent == 0 ? 0 : 0x400)), Math.max(1, exponent) - 25);
        return bits < 0 ? -size : size;
    }

    private long whole(ByteBuffer data, int at) {
        return switch (bytes) {
            case 1 -> data.get(at);
            case 2 -> data.getShort(at);
            // Only WAV has these. They count as 32-bit values.
            case 3 ->
                order == ByteOrder.LITTLE_ENDIAN
                        ? data.getShort(at + 1) << 16 | Byte.toUnsignedInt(data.get(at)) << 8
                        : data.getShort(at) << 16 | Byte.toUnsignedInt(data.get(at + 2)) << 8;
            case 4 -> data.getInt(at);
            default -> data.getLong(at);
        };
    }
}
