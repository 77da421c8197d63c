package io.sigdock.waveform.array;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.binary.Datatype;
import io.sigdock.waveform.binary.Region;
import io.sigdock.waveform.binary.StridedValues;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;

/** Finds the variables of a MATLAB level 4 file, which has no header of its own. */
final class Mat4File {
    private static final int HEADER = 20;
    private static final int MAX_NAME = 256;
    private static final int SPARSE = 2;

    /** By the tens digit of a variable's type. */
    private static final List<String> TYPES = List.of("f64", "f32", "i32", "i16", "u16", "u8");

    private Mat4File() {}

    static boolean begins(Region file) throws IOException {
        return header(file).isPresent();
    }

    /** Type, rows, columns, whether it is complex, and the name's length. The type's thousands give the byte order. */
    private static Optional<ByteBuffer> header(Region variable) throws IOException {
        ByteBuffer header = variable.head(HEADER);
        if (header.limit() < HEADER) {
            return Optional.empty();
        }
        boolean big = Integer.toUnsignedLong(header.getInt(0)) >= 1000;
        int type = header.order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                        .getInt(0)
                - (big ? 1000 : 0);
        boolean valid = type >= 0
                && type / 10 < TYPES.size()
                && type % 10 <= SPARSE
                && (header.getInt(4) | header.getInt(8)) >= 0
                && header.getInt(12) >>> 1 == 0
                && header.getInt(16) > 0
                && header.getInt(16) <= MAX_NAME;
        return valid ? Optional.of(header) : Optional.empty();
    }

    static Variables read(Region file) throws IOException {
        Variables variables = new Variables(file.file());
        Region rest = file;
        for (int count = 0; rest.length() > 0; count++) {
            variables.requireRoom(count);
            ByteBuffer header = header(rest)
                    .orElseThrow(() -> new BadInputException(file.file()
                            + " has a variable whose header is damaged or cut off. Save or copy it again."));
            Region name = rest.inner(HEADER, 0).first(header.getInt(16), "the name of a variable");
            rest = rest.inner(HEADER + name.length(), 0);
            rest = rest.inner(variable(variables, name.headText(MAX_NAME).replace("\0", ""), header, rest), 0);
        }
        return variables;
    }

    /** Returns the length of its values. */
    private static long variable(Variables variables, String name, ByteBuffer header, Region data) {
        int form = header.getInt(0) % 10;
        Datatype type = Datatype.of("r" + TYPES.get(header.getInt(0) % 100 / 10)
                + (header.order() == ByteOrder.BIG_ENDIAN ? "_be" : "_le"));
        long elements = (long) header.getInt(4) * header.getInt(8);
        boolean complex = header.getInt(12) == 1 && form != SPARSE;
        long bytes = Math.min(elements, Long.MAX_VALUE / 16) * type.bytes() * (complex ? 2 : 1);
        StridedValues real =
                new StridedValues(data.first(bytes, "the variable " + MessageText.excerpt(name)), type).uncentred();
        if (form == SPARSE) {
            variables.addUnreadable(name, "a sparse matrix");
        } else if (form == 0 && elements > 0) {
            // Every variable is of the class double, and the type tells only how it is stored.
            Signal.Coding coding = type.kind() == 'f' || (type.kind() == 'i' && type.bytes() == 2)
                    ? type.coding()
                    : Signal.Coding.UNDECLARED;
            variables.add(
                    name,
                    new Matrix(
                            real,
                            complex ? real.every(elements, 1) : null,
                            1,
                            header.getInt(4),
                            header.getInt(8),
                            coding),
                    false);
        }
        return bytes;
    }
}
