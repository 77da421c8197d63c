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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.osgi.service.component.annotations.Component;

/** WAV and RF64, with I on the left and Q on the right. */
@Component
public final class WavFormat implements SignalFormat {
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final int MAX_CHUNKS = 1000;
    // What writers to a pipe, and RF64, put where the length would be.
    private static final long UNKNOWN_FROM = 0x7FFF_0000L;

    @Override
    public String name() {
        return "wav";
    }

    @Override
    public List<String> extensions() {
        return List.of(".wav");
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        Region rest = Region.of(file);
        if (!ISO_8859_1.decode(rest.head(12)).toString().matches("(?s)(RIFF|RF64)....WAVE")) {
            throw new BadInputException(
                    file + " does not begin as a WAV file does. Name its real format with --format.");
        }
        rest = rest.inner(12, 0);
        Map<String, ByteBuffer> chunks = new HashMap<>();
        for (int count = 0; count < MAX_CHUNKS; count++) {
            ByteBuffer header =
                    rest.first(8, "the next chunk before its samples").head(8);
            String id = ISO_8859_1.decode(header.slice(0, 4)).toString();
            long length = Integer.toUnsignedLong(header.getInt(4));
            rest = rest.inner(8, 0);
            if (id.equals("data")) {
                ByteBuffer sizes = chunks.get("ds64");
                boolean open = length == 0
                        || (length >= UNKNOWN_FROM && length > rest.length() && (length >> 16 & 0x7FFF) == 0x7FFF);
                length = sizes != null && sizes.limit() >= 16 ? sizes.getLong(8) : open ? rest.length() : length;
                return signal(
                        rest.first(length, "its samples"),
                        chunks.getOrDefault("fmt ", ByteBuffer.allocate(0)),
                        options);
            }
            chunks.put(id, rest.first(length, "the chunk " + Words.excerpt(id)).head(64));
            rest = rest.inner(length + length % 2, 0);
        }
        throw new BadInputException(file + " has no samples in its first " + MAX_CHUNKS + " chunks. Save it again.");
    }

    private static Signal signal(Region data, ByteBuffer format, LoadOptions options) {
        if (format.limit() < 16) {
            throw new BadInputException(data.file() + " has no format chunk before its samples. Save it again.");
        }
        int coding = Short.toUnsignedInt(format.getShort(0));
        coding = coding == EXTENSIBLE && format.limit() >= 26 ? format.getShort(24) : coding;
        int channels = Short.toUnsignedInt(format.getShort(2));
        int bytes = channels == 0 ? 0 : Short.toUnsignedInt(format.getShort(12)) / channels;
        if (!(coding == PCM && bytes >= 1 && bytes <= 4) && !(coding == FLOAT && (bytes == 4 || bytes == 8))) {
            throw new BadInputException(data.file() + " should be PCM or floats, but has coding " + coding + " with "
                    + bytes + " bytes a value. Save it uncompressed.");
        }
        Datatype type =
                new Datatype(false, coding == FLOAT ? 'f' : bytes == 1 ? 'u' : 'i', bytes, ByteOrder.LITTLE_ENDIAN);
        return Choice.among(data.interleaved(type, channels), data.file(), options)
                .at(OptionalDouble.of((double) Integer.toUnsignedLong(format.getInt(4))), OptionalDouble.empty());
    }
}
