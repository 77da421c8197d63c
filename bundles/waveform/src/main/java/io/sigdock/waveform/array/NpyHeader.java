package io.sigdock.waveform.array;

import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.binary.Datatype;
import io.sigdock.waveform.binary.Region;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The header of a NumPy array. *
 *
 * @param data from the first value to the end of the file
 */
record NpyHeader(String text, Region data) {
    private static final int MAX_BYTES = 64 * 1024;
    private static final String NUMBER = "'([<>|=])(c8|c16|f[248]|[iu][1248])'";
    private static final Pattern PLAIN = Pattern.compile("'descr':\\s*" + NUMBER);
    // How 16-bit I/Q is usually kept, as NumPy has no complex integers.
    private static final Pattern PAIR = Pattern.compile(
            "(?i)'descr':\\s*\\[\\('(?:i|r|re|real)',\\s*" + NUMBER + "\\),\\s*\\('(?:q|i|im|imag)',\\s*'\\1\\2'\\)]");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d,L\\s]*)\\)");

    static boolean begins(Region array) throws IOException {
        return array.length() >= 12 && array.headText(6).equals("\u0093NUMPY");
    }

    static NpyHeader read(Region array) throws IOException {
        if (!begins(array)) {
            throw new BadInputException(
                    array.file()
                            + " does not begin as a .npy file does. Write it with numpy.save, or name its real format with --format.");
        }
        ByteBuffer start = array.head(12);
        Region rest = array.inner(start.get(6) == 1 ? 10 : 12, 0);
        long bytes =
                start.get(6) == 1 ? Short.toUnsignedInt(start.getShort(8)) : Integer.toUnsignedLong(start.getInt(8));
        return new NpyHeader(rest.first(bytes, "its header").headText(MAX_BYTES), rest.inner(bytes, 0));
    }

    /** Empty for text, objects and records. Objects are pickled, and never opened. */
    Optional<Datatype> type() {
        Matcher plain = PLAIN.matcher(text);
        Matcher pair = PAIR.matcher(text);
        boolean isPair = !plain.find();
        if (!SHAPE.matcher(text).find()
                || (isPair && (!pair.find() || !pair.group(2).matches("[fiu]\\d")))) {
            return Optional.empty();
        }
        Matcher found = isPair ? pair : plain;
        char kind = found.group(2).charAt(0);
        int size = Integer.parseInt(found.group(2).substring(1));
        return Optional.of(new Datatype(
                isPair || kind == 'c',
                kind == 'c' ? 'f' : kind,
                kind == 'c' ? size / 2 : size,
                found.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
    }

    boolean isText() {
        return text.matches("(?s).*'descr':\\s*'.[SU]\\d+'.*");
    }

    /** Without those of length 1. */
    List<Long> sides() {
        Matcher shape = SHAPE.matcher(text);
        List<String> sides = Stream.of((shape.find() ? shape.group(1) : "").split("\\D+"))
                .filter(side -> !side.isEmpty() && !side.equals("1"))
                .toList();
        if (sides.stream().anyMatch(side -> side.length() > 9)) {
            throw badShape();
        }
        return sides.stream().map(Long::valueOf).toList();
    }

    private BadInputException badShape() {
        return new BadInputException(data.file() + " has the shape "
                + MessageText.excerpt(SHAPE.matcher(text)
                        .results()
                        .map(shape -> shape.group(1))
                        .findFirst()
                        .orElse(""))
                + ". Save a vector or a matrix, of under a billion values a side.");
    }

    Matrix matrix() {
        Datatype type = type().orElseThrow(() -> new BadInputException(data.file()
                + " should hold plain numbers, but its header is " + MessageText.excerpt(text.strip())
                + ". Save it as complex64."));
        List<Long> sides = sides();
        if (sides.size() > 2) {
            throw badShape();
        }
        if (sides.contains(0L)) {
            throw new BadInputException(data.file() + " holds no samples. Check that it was saved whole.");
        }
        long rows = sides.isEmpty() ? 1 : sides.get(0);
        long columns = sides.size() == 2 ? sides.get(1) : 1;
        boolean fortran = text.matches("(?s).*'fortran_order':\\s*True.*");
        return Matrix.ofElements(data, type, fortran ? rows : columns, fortran ? columns : rows);
    }

    /** The bytes after the array's values. */
    Region rest() {
        return data.inner(matrix().size() * type().orElseThrow().sampleBytes(), 0);
    }
}
