package io.sigdock.waveform.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.binary.Datatype;
import io.sigdock.waveform.binary.HeaderNumber;
import io.sigdock.waveform.binary.Region;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.SignalSelector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/** MIDAS BLUE and Platinum files of type 1000, and of type 2000 whose frames are samples in time. */
@Component
public final class BlueFormat implements SignalFormat {
    private static final int BLOCK = 512;
    private static final int MAX_KEYWORD_MEBIBYTES = 16;
    private static final int SECONDS = 1;
    private static final int HERTZ = 3;
    private static final String CARRIER = "RF_FREQ";
    private static final Map<Character, String> TYPES = Map.of(
            'B', "i8", 'O', "u8", 'I', "i16", 'U', "u16", 'L', "i32", 'V', "u32", 'X', "i64", 'F', "f32", 'D', "f64");

    @Override
    public String name() {
        return "blue";
    }

    @Override
    public List<String> extensions() {
        return List.of(".blue", ".cdif");
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        Region whole = Region.of(file);
        String text = whole.headText(BLOCK);
        if (!text.matches("(?s)BLUE(EEEI|IEEE){2}.*")) {
            throw new BadInputException(
                    file + " does not begin as a MIDAS BLUE file does. Name its real format with --format.");
        }
        ByteBuffer header = whole.first(BLOCK, "its header")
                .head(BLOCK)
                .order(text.startsWith("EEEI", 4) ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        requireSamplesInTime(file, header);
        Region holder = header.getInt(12) == 0 ? whole : detached(file);
        long start = holder.first(count(header.getDouble(32)), "its header").length();
        Region data = holder.inner(start, 0).first(count(header.getDouble(40)), "its samples");
        Region keywords = keywords(whole, header);
        ComposedSignal signal = SignalSelector.among(data.interleaved(datatype(file, text), 1), file, options)
                .at(rate(header), carrier(text, keywords, header.order()));
        if (header.getInt(48) / 1000 == 2) {
            signal = signal.noting(
                    "its frames of " + MessageText.count(header.getInt(276)) + " samples are played one after another");
        }
        long end = start + data.length();
        long spare = (holder.equals(whole) && keywords.offset() >= end ? keywords.offset() : holder.length()) - end;
        return spare < BLOCK
                ? signal
                : signal.warning(MessageText.bytes(spare) + " behind the samples of " + file
                        + " are left out, because its header does not count them");
    }

    private static long count(double bytes) {
        return bytes == Math.rint(bytes) ? (long) bytes : -1;
    }

    private static void requireSamplesInTime(Path file, ByteBuffer header) {
        int type = header.getInt(48);
        if (type / 1000 != 1 && type / 1000 != 2) {
            throw new BadInputException(
                    file + " is a BLUE file of type " + type + ", which holds records. Save the samples as type 1000.");
        }
        int unit = header.getInt(272);
        if (unit != 0 && unit != SECONDS) {
            throw new BadInputException(
                    file + " holds values along " + (unit == HERTZ ? "frequency" : "the unit " + unit)
                            + ", and not along time. Save the samples as type 1000, with seconds as their unit.");
        }
    }

    /** A period of 1 is the default, and means none. */
    private static OptionalDouble rate(ByteBuffer header) {
        double period = header.getDouble(264);
        return period == 1 ? OptionalDouble.empty() : OptionalDouble.of(1 / period);
    }

    private static Region detached(Path file) throws IOException {
        Path data = file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + ".det");
        if (!Files.isRegularFile(data)) {
            throw new BadInputException(
                    data + " is missing. The header " + file + " is detached from its samples: copy both.");
        }
        return Region.of(data);
    }

    private static Datatype datatype(Path file, String header) {
        int mode = "S1C2".indexOf(header.charAt(52));
        String value = TYPES.get(header.charAt(53));
        if (mode < 0 || value == null) {
            throw new BadInputException(file + " has the format " + MessageText.excerpt(header.substring(52, 54))
                    + ". Save it as real or complex numbers of 8 bits or more, such as CF or CI.");
        }
        return Datatype.of((mode < 2 ? "r" : "c") + value + (header.startsWith("EEEI", 8) ? "_le" : "_be"));
    }

    private static Region keywords(Region whole, ByteBuffer header) {
        if (header.getInt(28) <= 0) {
            return whole.first(0, "its keywords");
        }
        long start = whole.first((long) BLOCK * header.getInt(24), "what precedes its keywords")
                .length();
        Region keywords = whole.inner(start, 0).first(header.getInt(28), "its keywords");
        keywords.requireMetadata(MAX_KEYWORD_MEBIBYTES);
        return keywords;
    }

    /** From the extended header, or else from the keywords of the main one. */
    private static OptionalDouble carrier(String header, Region extended, ByteOrder order) throws IOException {
        ByteBuffer keywords = extended.head((int) extended.length()).order(order);
        // Each has its length, that length without the value, the name's length, a type, the value and the name.
        for (int at = 0; at + 8 <= keywords.limit(); at += keywords.getInt(at)) {
            int length = keywords.getInt(at);
            int valueBytes = length - keywords.getShort(at + 4);
            int nameBytes = Byte.toUnsignedInt(keywords.get(at + 6));
            if (length < 8 || length > keywords.limit() - at || valueBytes < 0 || valueBytes > length - 8 - nameBytes) {
                break;
            }
            if (ISO_8859_1
                    .decode(keywords.slice(at + 8 + valueBytes, nameBytes))
                    .toString()
                    .equals(CARRIER)) {
                return number(
                        (char) keywords.get(at + 7),
                        keywords.slice(at + 8, valueBytes).order(order));
            }
        }
        Matcher main = Pattern.compile("(?:^|\0)" + CARRIER + "=([^\0]*)").matcher(header.substring(164, 256));
        return HeaderNumber.parse(main.find() ? main.group(1) : null);
    }

    private static OptionalDouble number(char type, ByteBuffer value) {
        return switch (type + "" + (type == 'A' ? "" : value.limit())) {
            case "A" -> HeaderNumber.parse(ISO_8859_1.decode(value).toString().replace("\0", ""));
            case "D8" -> OptionalDouble.of(value.getDouble());
            case "F4" -> OptionalDouble.of(value.getFloat());
            case "X8" -> OptionalDouble.of((double) value.getLong());
            case "L4" -> OptionalDouble.of(value.getInt());
            default -> OptionalDouble.empty();
        };
    }
}
