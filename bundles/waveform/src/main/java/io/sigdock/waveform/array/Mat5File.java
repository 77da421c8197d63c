package io.sigdock.waveform.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.Signal;
import io.sigdock.waveform.binary.ByteSource;
import io.sigdock.waveform.binary.Datatype;
import io.sigdock.waveform.binary.Region;
import io.sigdock.waveform.binary.StridedValues;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/** Finds the numeric variables of a MATLAB level 5 file, also in structures and cells, without holding their values. */
final class Mat5File {
    static final int HEADER = 128;

    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int CELL_CLASS = 1;
    private static final int STRUCT_CLASS = 2;
    private static final int TEXT_CLASS = 4;
    private static final int SPARSE_CLASS = 5;
    private static final int FUNCTION_CLASS = 16;
    private static final int OPAQUE_CLASS = 17;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int LOGICAL_FLAG = 0x200;
    private static final int MAX_SMALL_ELEMENT = 64 * 1024;
    private static final int MAX_DEPTH = 8;
    private static final int MAX_ELEMENTS = 256;
    private static final int MAX_NESTED = 2000;
    private static final Map<Integer, String> TYPES =
            Map.of(1, "i1", 2, "u1", 3, "i2", 4, "u2", 5, "i4", 6, "u4", 7, "f4", 9, "f8", 12, "i8", 13, "u8");

    private final ByteOrder order;
    private final Variables variables;
    private Region current;
    private InputStream in = InputStream.nullInputStream();
    private long position;
    private int nestedArrays;
    private int unreadable;

    /** {@code end} is where the next element starts. */
    private record Tag(int type, long length, long end) {}

    /** {@code nested} inside a cell array or an array of structures. */
    private record Place(String name, int depth, boolean nested) {
        Place inner(String suffix, boolean oneOfSeveral) {
            return new Place(name + suffix, depth + 1, nested || oneOfSeveral);
        }
    }

    private Mat5File(Region file, ByteOrder order) {
        this.current = file;
        this.order = order;
        variables = new Variables(file.file());
    }

    static Variables read(Region file, ByteOrder order) throws IOException {
        Mat5File mat = new Mat5File(file, order);
        Region rest = file.inner(HEADER, 0);
        for (int count = 0; rest.length() > 0; count++) {
            mat.variables.requireRoom(count);
            ByteBuffer tag = rest.first(8, "a variable").head(8).order(order);
            Region body = rest.inner(8, 0).first(Integer.toUnsignedLong(tag.getInt(4)), "a variable");
            mat.variable(tag.getInt(0) == COMPRESSED ? inflated(body) : rest);
            rest = rest.inner(8 + body.length(), 0);
        }
        return mat.variables;
    }

    private static Region inflated(Region packed) {
        return new Region(
                packed.file(),
                offset -> ByteSource.skipped(new InflaterInputStream(packed.open()), offset),
                0,
                Long.MAX_VALUE);
    }

    private void variable(Region region) throws IOException {
        current = region;
        position = 0;
        try (InputStream opened = region.open()) {
            in = opened;
            array(tag(), new Place("", 0, false));
        } catch (EOFException | ZipException e) {
            throw damaged();
        }
    }

    private BadInputException damaged() {
        return new BadInputException(
                current.file()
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

    private void array(Tag whole, Place outer) throws IOException {
        int flags = whole.type() == MATRIX && whole.length() > 0 ? element(4).getInt() : 0;
        int arrayClass = flags & 0xFF;
        if (arrayClass == 0 || arrayClass == TEXT_CLASS || arrayClass == FUNCTION_CLASS || arrayClass > OPAQUE_CLASS) {
            return;
        }
        // An object of a modern class, such as a table, states no size.
        long[] sides = arrayClass == OPAQUE_CLASS ? new long[0] : sides();
        Place place = new Place(outer.name() + name(element(0)), outer.depth(), outer.nested());
        if (place.name().isEmpty() || LongStream.of(sides).anyMatch(side -> side <= 0)) {
            return;
        }
        if (arrayClass == CELL_CLASS || arrayClass == STRUCT_CLASS) {
            container(place, arrayClass, sides);
        } else if (arrayClass <= SPARSE_CLASS || arrayClass == OPAQUE_CLASS) {
            leaveOut(place, arrayClass == SPARSE_CLASS ? "a sparse matrix" : "an object");
        } else {
            numeric(place, flags, sides);
        }
    }

    private long[] sides() throws IOException {
        IntBuffer dimensions = element(8).asIntBuffer();
        return IntStream.range(0, dimensions.limit())
                .mapToLong(dimensions::get)
                .filter(side -> side != 1)
                .toArray();
    }

    private static String name(ByteBuffer bytes) {
        return UTF_8.decode(bytes.limit(Math.min(bytes.limit(), 256)))
                .toString()
                .replace("\0", "");
    }

    private void leaveOut(Place place, String kind) {
        if (unreadable++ < MAX_ELEMENTS) {
            variables.addUnreadable(place.name(), kind);
        }
    }

    private void container(Place place, int arrayClass, long[] sides) throws IOException {
        double elements = LongStream.of(sides).asDoubleStream().reduce(1, (a, b) -> a * b);
        boolean several = arrayClass == CELL_CLASS || elements > 1;
        boolean tooMany = elements > MAX_ELEMENTS || ((several || place.nested()) && nestedArrays > MAX_NESTED);
        if (tooMany || place.depth() >= MAX_DEPTH) {
            leaveOut(place, tooMany ? "too many elements" : "nested too deeply");
            return;
        }
        List<String> fields = arrayClass == CELL_CLASS ? List.of("") : fieldNames();
        for (int n = 1; n <= elements; n++) {
            String index = arrayClass == CELL_CLASS ? "{" + n + "}" : several ? "(" + n + ")" : "";
            for (String field : fields) {
                Tag member = tag();
                Place inner = place.inner(index + field, several);
                if (inner.nested() && nestedArrays++ > MAX_NESTED) {
                    leaveOut(place, "too many elements");
                    return;
                }
                array(member, inner);
                skipTo(member.end());
            }
        }
    }

    private List<String> fieldNames() throws IOException {
        int width = element(4).getInt();
        ByteBuffer names = element(0);
        List<String> fields = new ArrayList<>();
        for (int at = 0; width > 0 && width <= names.limit() - at; at += width) {
            fields.add("." + name(names.slice(at, width)));
        }
        return fields;
    }

    private void numeric(Place place, int flags, long[] sides) throws IOException {
        if ((flags & LOGICAL_FLAG) != 0 || sides.length > 2) {
            if (sides.length > 0) {
                leaveOut(place, sides.length > 2 ? Variables.MANY_DIMENSIONS : "logical");
            }
            return;
        }
        long rows = sides.length > 0 ? sides[0] : 1;
        long columns = sides.length > 1 ? sides[1] : 1;
        int arrayClass = flags & 0xFF;
        Tag real = tag();
        StridedValues realPart = values(real, arrayClass, rows * columns);
        StridedValues imaginaryPart = null;
        if ((flags & COMPLEX_FLAG) != 0) {
            skipTo(real.end());
            imaginaryPart = values(tag(), arrayClass, rows * columns);
        }
        Signal.Coding coding =
                switch (arrayClass) {
                    case 6, 7 -> Signal.Coding.FLOAT;
                    case 8, 9 -> Signal.Coding.INT8;
                    case 10, 11 -> Signal.Coding.INT16;
                    default -> Signal.Coding.UNDECLARED;
                };
        variables.add(place.name(), new Matrix(realPart, imaginaryPart, 1, rows, columns, coding), place.nested());
    }

    private StridedValues values(Tag tag, int arrayClass, long count) {
        String code = TYPES.get(tag.type());
        if (code == null || tag.length() / (code.charAt(1) - '0') != count) {
            throw damaged();
        }
        Datatype type = new Datatype(false, code.charAt(0), code.charAt(1) - '0', order);
        // MATLAB stores whole numbers in the smallest type that holds them. Only an unsigned class has its zero in the
        // middle.
        double middle = arrayClass == 9 ? 128 : arrayClass == 11 ? 32_768 : 0;
        return new StridedValues(current.inner(position, 0), type).uncentred().plus(-middle);
    }
}
