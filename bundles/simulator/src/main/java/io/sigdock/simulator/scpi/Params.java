package io.sigdock.simulator.scpi;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The parameters of one command. Asking for the wrong type raises the error that a generator would. */
public final class Params {
    private static final Pattern DECIMAL =
            Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+))(?:\\s*E\\s*([+-]?\\d{1,9}))?\\s*([A-Z%]*)");
    private static final Pattern RADIX = Pattern.compile("#(H[0-9A-F]{1,15}|Q[0-7]{1,20}|B[01]{1,62})");
    private static final Pattern STRING = Pattern.compile("\"(?:[^\"]++|\"\")*+\"|'(?:[^']++|'')*+'");
    private static final int MAX_DIGITS = 255;
    private static final int MAX_EXPONENT = 99;

    /** A number and its suffix, in upper case. */
    public record Quantity(BigDecimal number, String suffix) {
        public ScpiError invalidSuffix() {
            return new ScpiError(-131, "Invalid suffix");
        }
    }

    private final List<String> texts;
    private final Map<Integer, BlockData> blocks;

    Params(List<String> texts, Map<Integer, BlockData> blocks) {
        this.texts = texts;
        this.blocks = blocks;
    }

    /** Parameters without a block. */
    public static Params of(List<String> texts) {
        return new Params(texts, Map.of());
    }

    /** As they were written. */
    public String text() {
        return String.join(",", texts);
    }

    public int size() {
        return texts.size();
    }

    public boolean is(int index, String notation) {
        return Mnemonic.compile(notation).matcher(texts.get(index)).matches();
    }

    public static String shortForm(String notation) {
        return notation.replaceAll("[a-z]|\\[1]", "");
    }

    /** The short form of the alternative given. */
    public String choice(int index, List<String> notations) {
        return notations.stream()
                .filter(notation -> is(index, notation))
                .findFirst()
                .map(Params::shortForm)
                .orElseThrow(ScpiError::illegalValue);
    }

    public Quantity quantity(int index) {
        String text = texts.get(index).toUpperCase(Locale.ROOT);
        if (text.length() > MAX_DIGITS) {
            throw new ScpiError(-124, "Too many digits");
        }
        if (RADIX.matcher(text).matches()) {
            int radix = text.charAt(1) == 'H' ? 16 : text.charAt(1) == 'Q' ? 8 : 2;
            return new Quantity(BigDecimal.valueOf(Long.parseLong(text.substring(2), radix)), "");
        }
        Matcher decimal = DECIMAL.matcher(text);
        if (!decimal.matches()) {
            throw wrongType();
        }
        int exponent = decimal.group(2) == null ? 0 : Integer.parseInt(decimal.group(2));
        if (Math.abs(exponent) > MAX_EXPONENT) {
            throw new ScpiError(-123, "Exponent too large");
        }
        return new Quantity(new BigDecimal(decimal.group(1)).scaleByPowerOfTen(exponent), decimal.group(3));
    }

    public int mask(int index, int most) {
        long value = Math.round(quantity(index).number().doubleValue());
        if (value < 0 || value > most) {
            throw new ScpiError(-222, "Data out of range");
        }
        return (int) value;
    }

    public boolean bool(int index) {
        if (texts.get(index).matches("[A-Za-z].*")) {
            return choice(index, List.of("ON", "OFF")).equals("ON");
        }
        Quantity value = quantity(index);
        if (!value.suffix().isEmpty()) {
            throw value.invalidSuffix();
        }
        return value.number().setScale(0, RoundingMode.HALF_UP).signum() != 0;
    }

    public String string(int index) {
        String text = texts.get(index);
        if (!STRING.matcher(text).matches()) {
            throw wrongType();
        }
        String quote = text.substring(0, 1);
        return text.substring(1, text.length() - 1).replace(quote + quote, quote);
    }

    /** The block. A caller that keeps it must call {@link BlockData#retain}. */
    public BlockData block(int index) {
        BlockData block = blocks.get(index);
        if (block == null) {
            throw wrongType();
        }
        return block;
    }

    private static ScpiError wrongType() {
        return new ScpiError(-104, "Data type error");
    }
}
