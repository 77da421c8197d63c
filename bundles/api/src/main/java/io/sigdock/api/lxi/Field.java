package io.sigdock.api.lxi;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.BadInputException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A data field of an event. Identifiers from 0 to 127 are the user's own, and negative ones name a type. Immutable. */
public final class Field {
    /** In the order of their identifiers, from -1. */
    public enum Type {
        ASCII,
        INT8,
        UINT8,
        INT16,
        UINT16,
        INT32,
        UINT32,
        INT64,
        UINT64,
        FLOAT32,
        FLOAT64,
        FLOAT128,
        UTF8,
        JSON,
        XML,
        OCTETS
    }

    private static final Set<Type> TEXTS = Set.of(Type.ASCII, Type.UTF8, Type.JSON, Type.XML);

    private final int identifier;
    private final byte[] data;

    public Field(int identifier, byte[] data) {
        if (identifier != (byte) identifier || data.length < 1 || data.length > 65_535) {
            throw new BadInputException("A data field has an identifier from -128 to 127, and 1 to 65535 bytes.");
        }
        this.identifier = identifier;
        this.data = data.clone();
    }

    /** Reads {@code int32=5,6}, {@code utf8=text} or {@code 7=0a0b}. Any other type is written in hex. */
    public static Field parse(String text) {
        String[] parts = text.split("=", 2);
        try {
            if (parts.length < 2) {
                throw new IllegalArgumentException();
            }
            if (parts[0].matches("\\d{1,3}")) {
                return new Field(Integer.parseInt(parts[0]), HexFormat.of().parseHex(parts[1]));
            }
            Type type = Type.valueOf(parts[0].toUpperCase(Locale.ROOT));
            return new Field(-1 - List.of(Type.values()).indexOf(type), encode(type, parts[1]));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "'" + text
                            + "' is not a data field, or does not fit its type. Write it like int32=5, float64=1.5, utf8=text or 7=0a0b.",
                    e);
        }
    }

    private static byte[] encode(Type type, String value) {
        if (TEXTS.contains(type) && (type != Type.ASCII || US_ASCII.newEncoder().canEncode(value))) {
            return value.getBytes(UTF_8);
        }
        int width = width(type);
        if (width == 0) {
            return HexFormat.of().parseHex(value);
        }
        String[] numbers = value.split(",", -1);
        ByteBuffer bytes = ByteBuffer.allocate(width * numbers.length);
        for (String number : numbers) {
            if (type == Type.FLOAT32) {
                bytes.putFloat(Float.parseFloat(number));
            } else if (type == Type.FLOAT64) {
                bytes.putDouble(Double.parseDouble(number));
            } else {
                BigInteger whole = new BigInteger(number.strip());
                if (isUnsigned(type)
                        ? whole.signum() < 0 || whole.bitLength() > 8 * width
                        : whole.bitLength() >= 8 * width) {
                    throw new IllegalArgumentException();
                }
                bytes.put(ByteBuffer.allocate(8).putLong(whole.longValue()).array(), 8 - width, width);
            }
        }
        return bytes.array();
    }

    private static boolean isUnsigned(Type type) {
        return type.name().startsWith("UINT");
    }

    /** The bytes of one value, or zero for a type that is not a Java number. */
    private static int width(Type type) {
        return type.name().matches("U?INT.*|FLOAT(32|64)")
                ? Integer.parseInt(type.name().replaceAll("\\D", "")) / 8
                : 0;
    }

    public int identifier() {
        return identifier;
    }

    public byte[] bytes() {
        return data.clone();
    }

    public Optional<Type> type() {
        return Stream.of(Type.values())
                .skip(identifier < 0 ? -1L - identifier : Long.MAX_VALUE)
                .findFirst();
    }

    /** None unless it holds whole numbers of its type. */
    public List<Number> numbers() {
        Type type = type().orElse(Type.OCTETS);
        int width = width(type);
        return width == 0 || data.length % width != 0
                ? List.of()
                : IntStream.range(0, data.length / width)
                        .<Number>mapToObj(n -> switch (type) {
                            case FLOAT32 -> (Number) ByteBuffer.wrap(data).getFloat(n * width);
                            case FLOAT64 -> (Number) ByteBuffer.wrap(data).getDouble(n * width);
                            default ->
                                isUnsigned(type)
                                        ? new BigInteger(1, data, n * width, width)
                                        : new BigInteger(data, n * width, width);
                        })
                        .toList();
    }

    /** As {@link #parse} reads it. */
    @Override
    public String toString() {
        String value = type().filter(TEXTS::contains).isPresent()
                ? new String(data, UTF_8)
                : numbers().isEmpty()
                        ? HexFormat.of().formatHex(data)
                        : numbers().stream().map(Object::toString).collect(Collectors.joining(","));
        return type().map(type -> type.name().toLowerCase(Locale.ROOT)).orElse(Integer.toString(identifier)) + "="
                + value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Field field && identifier == field.identifier && Arrays.equals(data, field.data);
    }

    @Override
    public int hashCode() {
        return 31 * identifier + Arrays.hashCode(data);
    }
}
