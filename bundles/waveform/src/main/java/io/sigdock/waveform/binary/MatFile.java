package io.sigdock.waveform.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.Words;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.ZipException;

/** Finds the numeric variables of a MATLAB level 5 file, also in structures, without holding their values. */
final class MatFile {
    private static final int HEADER = 128;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int STRUCT_CLASS = 2;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int LOGICAL_FLAG = 0x200;
    private static final int MAX_SMALL_ELEMENT = 64 * 1024;
    private static final int MAX_VARIABLES = 10_000;
    private static final int MAX_DEPTH = 8;
    private static final Map<Integer, String> TYPES =
            Map.of(1, "i1", 2, "u1", 3, "i2", 4, "u2", 5, "i4", 6, "u4", 7, "f4", 9, "f8", 12, "i8", 13, "i8");

    private final Path file;
    private final ByteOrder order;
    private final Map<String, Matrix> variables = new LinkedHashMap<>();
    private InputStream in = InputStream.nullInputStream();
    private long packedAt;
    private long position;

    /** {@code end} is where the next element starts. */
    private record Tag(int type, long length, long end) {}

    private MatFile(Path file, ByteOrder order) {
        this.file = file;
        this.order = order;
    }

    static Map<String, Matrix> variables(Path file) throws IOException {
        Region rest = Region.of(file);
        String header = ISO_8859_1.decode(rest.head(HEADER)).toString();
        if (header.startsWith("MATLAB 7.3") || header.startsWith("\u0089HDF")) {
            throw new BadInputException(
                    file + " is a MATLAB v7.3 file, which is HDF5. Save it with save(name, 'variable', '-v7').");
        }
        if (!header.endsWith("\0\1IM") && !header.endsWith("\1\0MI")) {
            throw new BadInputException(
                    file + " is not a MATLAB level 5 file. Save it with save(name, 'variable', '-v7'), in Octave too.");
        }
        MatFile mat = new MatFile(file, header.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        rest = rest.inner(HEADER, 0);
        for (int count = 0; rest.length() > 0; count++) {
            mat.requireRoom(count);
            ByteBuffer tag = rest.first(8, "a variable").head(8).order(mat.order);
            Region body = rest.inner(8, 0).first(Integer.toUnsignedLong(tag.getInt(4)), "a variable");
            mat.read(tag.getInt(0) == COMPRESSED ? body.offset() : -1, tag.getInt(0) == COMPRESSED ? 0 : rest.offset());
            rest = rest.inner(8 + body.length(), 0);
        }
        return mat.variables;
    }

    private void read(long packed, long offset) throws IOException {
        packedAt = packed;
        position = offset;
        try (InputStream opened = Strand.open(file, packed, offset)) {
            in = opened;
            array(tag(), "", 0);
        } catch (EOFException | ZipException e) {
            throw damaged();
        }
    }

    private void requireRoom(int found) {
        if (found >= MAX_VARIABLES) {
            throw new BadInputException(file + " has more than the limit of " + Words.count(MAX_VARIABLES)
                    + " variables. Save the signal alone.");
        }
    }

    private BadInputException damaged() {
        return new BadInputException(
                file
                        + " has a variable that does not hold what its header announces. It is damaged: save or copy it again.");
    }

    private ByteBuffer bytes(long count) throws IOException {
        if (count > MAX_SMALL_ELEMENT) {
            throw damaged();
        }
        byte[] bytes = in.readNBytes((int) count);
        if (bytes.length < count) {
            throw damaged();
        }
        position += count;
        return ByteBuffer.wrap(bytes).order(order);
    }

    private Tag tag() throws IOException {
        int word = bytes(4).getInt();
        if (word >>> 16 != 0) {
            return new Tag(word & 0xFFFF, Math.min(4, word >>> 16), position + 4);
        }
        long length = Integer.toUnsignedLong(bytes(4).getInt());
        return new Tag(word, length, position + (length + 7) / 8 * 8);
    }

    private void skipTo(long end) throws IOException {
        if (end < position) {
            throw damaged();
        }
        in.skipNBytes(end - position);
        position = end;
    }

    private ByteBuffer element(int leastBytes) throws IOException {
        Tag tag = tag();
        ByteBuffer content = bytes(tag.length());
        skipTo(tag.end());
        if (content.limit() < leastBytes) {
            throw damaged();
        }
        return content;
    }

    private void array(Tag whole, String fieldName, int depth) throws IOException {
        int flags = whole.type() == MATRIX && whole.length() > 0 ? element(4).getInt() : 0;
        int arrayClass = flags & 0xFF;
        boolean numeric = isNumeric(flags);
        if (!numeric && arrayClass != STRUCT_CLASS) {
            return;
        }
        requireRoom(variables.size());
        IntBuffer dimensions = element(8).asIntBuffer();
        long[] sides = IntStream.range(0, dimensions.limit())
                .mapToLong(dimensions::get)
                .filter(side -> side != 1)
                .toArray();
        String name = fieldName + UTF_8.decode(element(0));
        if (!numeric && sides.length == 0 && depth < MAX_DEPTH) {
            fields(name, depth);
        } else if (numeric
                && sides.length <= 2
                && !name.isEmpty()
                && LongStream.of(sides).allMatch(side -> side > 0)) {
            numbers(name, flags, sides.length > 0 ? sides[0] : 1, sides.length > 1 ? sides[1] : 1);
        }
    }

    private static boolean isNumeric(int flags) {
        return (flags & 0xFF) >= 6 && (flags & 0xFF) <= 15 && (flags & LOGICAL_FLAG) == 0;
    }

    private void fields(String name, int depth) throws IOException {
        int width = element(4).getInt();
        ByteBuffer names = element(0);
        for (int at = 0; width > 0 && width <= names.limit() - at; at += width) {
            Tag field = tag();
            array(
                    field,
                    name + "." + UTF_8.decode(names.slice(at, width)).toString().replace("\0", ""),
                    depth + 1);
            skipTo(field.end());
        }
    }

    private void numbers(String name, int flags, long rows, long columns) throws IOException {
        int arrayClass = flags & 0xFF;
        Tag real = tag();
        Strand realPart = strand(real, arrayClass, rows * columns);
        Strand imaginaryPart = null;
        if ((flags & COMPLEX_FLAG) != 0) {
            skipTo(real.end());
            imaginaryPart = strand(tag(), arrayClass, rows * columns);
        }
        Signal.Coding coding =
                switch (arrayClass) {
                    case 6, 7 -> Signal.Coding.FLOAT;
                    case 8, 9 -> Signal.Coding.INT8;
                    case 10, 11 -> Signal.Coding.INT16;
                    default -> Signal.Coding.UNDECLARED;
                };
        variables.put(name, new Matrix(realPart, imaginaryPart, 1, rows, columns, coding));
    }

    private Strand strand(Tag tag, int arrayClass, long values) {
        String code = TYPES.get(tag.type());
        if (code == null || tag.length() / (code.charAt(1) - '0') != values) {
            throw damaged();
        }
        Datatype type = new Datatype(false, code.charAt(0), code.charAt(1) - '0', order);
        // MATLAB stores whole numbers in the smallest type that holds them. Only an unsigned class has its zero in the
        // middle.
        double stored = type.kind() == 'u' ? Math.scalb(1.0, Byte.SIZE * type.bytes() - 1) : 0;
        double middle = arrayClass == 9 ? 128 : arrayClass == 11 ? 32_768 : 0;
        return new Strand(file, packedAt, position, type, type.bytes(), stored - middle);
    }
}
