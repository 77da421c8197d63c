package io.sigdock.waveform.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.Words;
import io.sigdock.waveform.dsp.Choice;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** A NumPy array: complex, real, or two real rows or columns. */
@Component
public final class NpyFormat implements SignalFormat {
    private static final int MAX_HEADER = 64 * 1024;
    private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])(c(?:8|16)|f[48]|i[1248]|u[124])'");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d,L\\s]*)\\)");

    @Override
    public String name() {
        return "npy";
    }

    @Override
    public List<String> extensions() {
        return List.of(".npy");
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        Region whole = Region.of(file);
        ByteBuffer start = whole.head(12);
        if (start.limit() < 12
                || !ISO_8859_1.decode(start.slice(0, 6)).toString().equals("\u0093NUMPY")) {
            throw new BadInputException(
                    file
                            + " does not begin as a .npy file does. Write it with numpy.save, or name its real format with --format.");
        }
        Region rest = whole.inner(start.get(6) == 1 ? 10 : 12, 0);
        long headerBytes =
                start.get(6) == 1 ? Short.toUnsignedInt(start.getShort(8)) : Integer.toUnsignedLong(start.getInt(8));
        String header = ISO_8859_1
                .decode(rest.first(headerBytes, "its header").head(MAX_HEADER))
                .toString();
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!type.find() || !shape.find()) {
            throw new BadInputException(file + " should hold plain numbers, but its header is "
                    + Words.excerpt(header.strip()) + ". Save it as complex64.");
        }
        List<String> sides = Stream.of(shape.group(1).split("\\D+"))
                .filter(side -> !side.isEmpty() && !side.equals("1"))
                .toList();
        if (sides.size() > 2 || sides.stream().anyMatch(side -> side.length() > 9)) {
            throw new BadInputException(file + " has the shape (" + shape.group(1)
                    + "). Save a vector or a matrix, of under a billion values a side.");
        }
        long rows = sides.isEmpty() ? 1 : Long.parseLong(sides.get(0));
        long columns = sides.size() == 2 ? Long.parseLong(sides.get(1)) : 1;
        boolean fortran = header.matches("(?s).*'fortran_order':\\s*True.*");
        return Choice.among(
                matrix(rest.inner(headerBytes, 0), type, fortran ? rows : columns, fortran ? columns : rows)
                        .signals(""),
                file,
                options);
    }

    private static Matrix matrix(Region data, Matcher descr, long inner, long outer) {
        char kind = descr.group(2).charAt(0);
        int size = Integer.parseInt(descr.group(2).substring(1));
        if (inner * outer == 0) {
            throw new BadInputException(data.file() + " holds no samples. Check that it was saved whole.");
        }
        data.first(Math.min(inner * outer, Long.MAX_VALUE / size) * size, Words.count(inner * outer) + " values");
        Datatype type = new Datatype(
                false,
                kind == 'c' ? 'f' : kind,
                kind == 'c' ? size / 2 : size,
                descr.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        Strand values = new Strand(data.file(), data.offset(), type);
        // NumPy's default integers are wide whatever they hold.
        Signal.Coding coding = kind == 'i' && size > 2 ? Signal.Coding.UNDECLARED : type.coding();
        return new Matrix(values, kind == 'c' ? values.every(1, 1) : null, kind == 'c' ? 2 : 1, inner, outer, coding);
    }
}
