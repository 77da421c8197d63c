package io.sigdock.waveform.recording;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.binary.ByteSource;
import io.sigdock.waveform.binary.Datatype;
import io.sigdock.waveform.binary.ExtentStream;
import io.sigdock.waveform.binary.HeaderNumber;
import io.sigdock.waveform.binary.Region;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.SegmentSelector;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The format, samples and carrier from one pass through a WAV file's chunks. */
final class WavFile {
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final int MAX_CHUNKS_BEFORE_DATA = 1000;
    private static final int MAX_AUXI_BYTES = 64 * 1024;
    private static final int AUXI_CARRIER_AT = 32;
    private static final Pattern AUXI_XML_CARRIER = Pattern.compile("RadioCenterFreq=\"([^\"]*)\"");

    private final Region body;
    private final ByteOrder order;
    private final Path file;
    private ByteBuffer format = ByteBuffer.allocate(0);
    private OptionalDouble carrier = OptionalDouble.empty();
    private @Nullable Region firstData;
    private long dataChunks;
    private long dataBytes;
    private boolean lastIsCut;
    private boolean openEnded;
    private long firstAnnounced;
    private boolean formatChanges;
    private boolean carrierChanges;

    /** {@code body} is what follows the word WAVE. */
    WavFile(Region body, ByteOrder order) {
        this.body = body;
        this.order = order;
        file = body.file();
    }

    ComposedSignal signal(LoadOptions options) throws IOException {
        Region unread = walk();
        if (firstData == null) {
            throw new BadInputException(file + " has no samples in its first " + MAX_CHUNKS_BEFORE_DATA
                    + " chunks, or ends before them. Save or copy it again.");
        }
        Datatype type = datatype();
        int channels = Short.toUnsignedInt(format.getShort(2));
        int frame = type.bytes() * channels;
        // Reaches the samples of a recorder that stopped before it had written their length.
        SegmentSelector choice = SegmentSelector.toEnd(options);
        boolean toEnd = choice.number().isPresent();
        if (!toEnd && firstAnnounced > firstData.length()) {
            throw new BadInputException(file + " should have " + MessageText.count(firstAnnounced)
                    + " bytes for its samples, but has " + MessageText.count(firstData.length())
                    + ". It is truncated: copy it again, or take what it has with --signal all.");
        }
        lastIsCut |= openEnded && dataBytes % frame != 0;
        Region data = toEnd && dataChunks == 1
                ? body.inner(firstData.offset() - body.offset(), 0)
                : dataChunks == 1 ? firstData : joined();
        data = toEnd || lastIsCut ? data.inner(0, data.length() % frame) : data;
        ComposedSignal signal = choice.among(data.interleaved(type, channels), 1, file)
                .at(OptionalDouble.of((double) Integer.toUnsignedLong(format.getInt(4))), carrier);
        return toEnd && dataChunks == 1 ? signal : withWarnings(signal, unread);
    }

    private ComposedSignal withWarnings(ComposedSignal whole, Region unread) throws IOException {
        ComposedSignal signal = whole;
        if (lastIsCut) {
            signal = signal.warning(file + " ends within its last chunk of samples. What it has is used");
        }
        if (carrierChanges) {
            signal = signal.warning(file + " states more than one carrier. The first is taken");
        }
        String start = unread.length() > 0 ? unread.headText(4) : "";
        // Music players append ID3 tags.
        if (unread.length() == 0 || (!formatChanges && start.matches("(?s)(TAG|ID3).|\0"))) {
            return signal;
        }
        return signal.warning(
                "the last " + MessageText.bytes(unread.length()) + " of " + file + " are left out. "
                        + (formatChanges || start.equals("RIFF")
                                ? "They are another recording, with a header of its own: save it as a file of its own"
                                : dataChunks > 1
                                        ? "They are not chunks"
                                        : "Its header does not count them. If the recorder was stopped early, --signal all takes them as samples"));
    }

    /** Returns the bytes that are left unread. */
    private Region walk() throws IOException {
        try (InputStream in = body.open()) {
            WavChunks chunks = new WavChunks(body, order, in);
            for (long count = 0; dataChunks > 0 || count < MAX_CHUNKS_BEFORE_DATA; count++) {
                Region before = chunks.rest();
                Optional<WavChunks.Chunk> chunk = chunks.next();
                if (chunk.isEmpty()) {
                    break;
                }
                take(chunk.get());
                if (formatChanges) {
                    return before;
                }
            }
            openEnded = chunks.openEnded();
            return chunks.rest();
        }
    }

    private void take(WavChunks.Chunk chunk) throws IOException {
        Region content = chunk.content();
        if (dataChunks == 0 && !chunk.isData()) {
            content.first(chunk.announced(), "the chunk " + MessageText.excerpt(chunk.id()));
        }
        if (chunk.isData()) {
            firstAnnounced = dataChunks == 0 ? chunk.announced() : firstAnnounced;
            firstData = dataChunks++ == 0 ? content : firstData;
            dataBytes += content.length();
            lastIsCut = content.length() < chunk.announced();
        } else if (chunk.id().equals("fmt ")) {
            ByteBuffer found = content.head(64).order(order);
            formatChanges = dataChunks > 0 && format.limit() > 0 && !found.equals(format);
            format = formatChanges ? format : found;
        } else if (chunk.id().equals("auxi")) {
            OptionalDouble found = auxiCarrier(content);
            carrierChanges |= carrier.isPresent() && found.isPresent() && !found.equals(carrier);
            carrier = carrier.isPresent() ? carrier : found;
        }
    }

    /** SpectraVue, HDSDR and SDRuno write numbers there, and SDR Console writes XML in UTF-16. */
    private static OptionalDouble auxiCarrier(Region auxi) throws IOException {
        String text = auxi.headText(MAX_AUXI_BYTES).replace("\0", "");
        if (text.matches("(?s).{0,3}<[?A-Za-z]{3}.*")) {
            Matcher stated = AUXI_XML_CARRIER.matcher(text);
            return HeaderNumber.parse(stated.find() ? stated.group(1) : null);
        }
        ByteBuffer numbers = auxi.head(AUXI_CARRIER_AT + Integer.BYTES);
        return numbers.limit() < AUXI_CARRIER_AT + Integer.BYTES || numbers.getInt(AUXI_CARRIER_AT) == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of((double) Integer.toUnsignedLong(numbers.getInt(AUXI_CARRIER_AT)));
    }

    private Datatype datatype() {
        if (format.limit() < 16) {
            throw new BadInputException(file + " has no format chunk for its samples. Save it again.");
        }
        int coding = Short.toUnsignedInt(format.getShort(0));
        coding = coding == EXTENSIBLE && format.limit() >= 28 ? subformat() : coding;
        int channels = Short.toUnsignedInt(format.getShort(2));
        int bytes = channels == 0 ? 0 : Short.toUnsignedInt(format.getShort(12)) / channels;
        if (!(coding == PCM && bytes >= 1 && bytes <= 4) && !(coding == FLOAT && (bytes == 4 || bytes == 8))) {
            throw new BadInputException(file + " should be PCM or floats, but has coding " + coding + " with " + bytes
                    + " bytes a value. Save it uncompressed.");
        }
        if (Short.toUnsignedInt(format.getShort(14)) > Byte.SIZE * bytes
                || Short.toUnsignedInt(format.getShort(12)) % channels != 0) {
            throw new BadInputException(file + " has a format chunk whose sizes contradict each other. Save it again.");
        }
        return new Datatype(false, coding == FLOAT ? 'f' : bytes == 1 ? 'u' : 'i', bytes, order);
    }

    // Writers of big-endian files differ in which half of the field they use.
    private int subformat() {
        return format.getShort(24) | format.getShort(26);
    }

    private Region joined() {
        return new Region(file, offset -> ByteSource.skipped(new DataStream(body.open()), offset), 0, dataBytes);
    }

    /** The content of the chunks of samples, of which an hour from a KiwiSDR has 84,000. */
    private final class DataStream extends ExtentStream {
        private final WavChunks chunks;
        private long done;

        DataStream(InputStream in) {
            super(in);
            chunks = new WavChunks(body, order, in);
        }

        @Override
        protected long nextExtent() throws IOException {
            Optional<WavChunks.Chunk> chunk = done < dataChunks ? chunks.next() : Optional.empty();
            if (chunk.isEmpty() || !chunk.get().isData()) {
                return chunk.isEmpty() ? -1 : 0;
            }
            done++;
            chunks.consumed(chunk.get().content().length());
            return chunk.get().content().length();
        }
    }
}
