package io.sigdock.api.data;

import io.sigdock.api.BadInputException;
import java.util.BitSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A pattern of bits, the first of which is the highest of its byte. Immutable. */
public final class Bits {
    /** More than any generator takes. */
    public static final int MAX_COUNT = 80_000_000;

    /** The second tap of each PN sequence, from ITU-T O.150. */
    private static final Map<Integer, Integer> TAPS = Map.of(7, 6, 9, 5, 11, 9, 15, 14, 20, 3, 23, 18);

    private final BitSet bits;
    private final int count;

    private Bits(long count, IntPredicate bit) {
        if (count < 1 || count > MAX_COUNT) {
            throw new BadInputException("A pattern has from 1 to 80 million bits, not " + count + ".");
        }
        this.count = (int) count;
        bits = new BitSet(this.count);
        IntStream.range(0, this.count).filter(bit).forEach(bits::set);
    }

    public static Bits of(byte[] bytes) {
        return new Bits(8L * bytes.length, n -> (bytes[n / 8] << n % 8 & 0x80) != 0);
    }

    /** Reads {@code 0110 1}, {@code 0x5A26} or {@code pn9}. Blanks, commas and underscores are left out. */
    public static Bits parse(String text) {
        String digits = text.replaceAll("[\\s,_]", "").toLowerCase(Locale.ROOT);
        if (digits.matches("pn\\d{1,2}")) {
            return pn(Integer.parseInt(digits.substring(2)));
        }
        if (digits.matches("0x[0-9a-fx]+") && digits.replace("0x", "").matches("[0-9a-f]+")) {
            String hex = digits.replace("0x", "");
            return new Bits(4L * hex.length(), n -> (Character.digit(hex.charAt(n / 4), 16) << n % 4 & 8) != 0);
        }
        if (!digits.matches("[01]+")) {
            throw new BadInputException("'" + text.substring(0, Math.min(60, text.length()))
                    + "' is not a bit pattern. Write it like 0110, 0x5A26 or pn9.");
        }
        return new Bits(digits.length(), n -> digits.charAt(n) == '1');
    }

    /** One period, from a register of ones. PN15 and PN23 are inverted, as ITU-T O.150 has them. */
    public static Bits pn(int order) {
        Integer tap = TAPS.get(order);
        if (tap == null) {
            throw new BadInputException("There is no PN" + order + " here. Choose 7, 9, 11, 15, 20 or 23.");
        }
        int length = (1 << order) - 1;
        BitSet sequence = new BitSet(length);
        for (int n = 0; n < length; n++) {
            sequence.set(n, n < order || sequence.get(n - order) != sequence.get(n - tap));
        }
        boolean inverted = order == 15 || order == 23;
        return new Bits(length, n -> sequence.get(n) != inverted);
    }

    /** The pattern cut or repeated to a length. */
    public Bits resized(long length) {
        return new Bits(length, n -> bits.get(n % count));
    }

    public int count() {
        return count;
    }

    public boolean get(int index) {
        return bits.get(Objects.checkIndex(index, count));
    }

    /** The spare bits of the last byte are zero. */
    public byte[] toBytes() {
        byte[] bytes = new byte[(count + 7) / 8];
        bits.stream().forEach(n -> bytes[n / 8] |= (byte) (0x80 >> n % 8));
        return bytes;
    }
}
