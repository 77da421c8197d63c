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
record Datatype(boolean complex, char kind, int bytes, ByteOrder order) {
    private static final Pattern NOTATION = Pattern.compile("([cr])(f32|f64|[iu](?:8|16|32))(_le|_be)?");

    static Optional<Datatype> parse(String notation) {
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

    Datatype asComplex() {
        return new Datatype(true, kind, bytes, order);
    }

    int sampleBytes() {
        return complex ? 2 * bytes : bytes;
    }

    Signal.Coding coding() {
        if (kind == 'f') {
            return Signal.Coding.FLOAT;
        }
        return switch (bytes) {
            case 1 -> Signal.Coding.INT8;
            case 2 -> Signal.Coding.INT16;
            default -> Signal.Coding.INT32;
        };
    }

    Datatype asReal() {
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
        int flip = kind == 'u' ? -1 << (Byte.SIZE * bytes - 1) : 0;
        for (int n = 0; kind == 'f' && n < count; n++) {
            into[n] = bytes == Float.BYTES ? data.getFloat(n * stride) : data.getDouble(n * stride);
        }
        for (int n = 0; kind != 'f' && n < count; n++) {
            into[n] = (double) (flip ^ whole(data, n * stride));
        }
    }

    private long whole(ByteBuffer data, int at) {
        return switch (bytes) {
            case 1 -> data.get(at);
            case 2 -> data.getShort(at);
            // Only WAV has these. They count as 32-bit values.
            case 3 -> data.getShort(at + 1) << 16 | Byte.toUnsignedInt(data.get(at)) << 8;
            case 4 -> data.getInt(at);
            default -> data.getLong(at);
        };
    }
}
