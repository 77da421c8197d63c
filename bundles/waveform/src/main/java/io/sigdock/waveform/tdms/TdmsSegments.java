package io.sigdock.waveform.tdms;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.binary.Region;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Walks through a TDMS file. Each segment may change the list of channels and their sizes, and else inherits them. */
final class TdmsSegments {
    private static final int LEAD_IN = 28;
    private static final int HAS_METADATA = 1 << 1;
    private static final int NEW_OBJECT_LIST = 1 << 2;
    private static final int INTERLEAVED = 1 << 5;
    private static final int BIG_ENDIAN = 1 << 6;
    private static final int NO_DATA = -1;
    private static final int SAME_AS_BEFORE = 0;
    private static final int DAQMX_ANALOG = 0x1269;
    private static final List<Integer> DAQMX_DIGITAL = List.of(0x126A, 0x1369);
    private static final int MAX_OBJECTS = 10_000;
    private static final int MAX_TEXT = 1024;
    private static final long MAX_CHUNK_BYTES = 1L << 48;
    private static final Pattern WANTED = Pattern.compile(
            "NI_RF_(IQRate|WaveformType|Blanking_Enabled)|dt|wf_increment|NI_Scaling_Status|NI_Scale\\[\\d]_(Scale_Type|Linear_Slope|Linear_Y_Intercept)");

    /**
     * Where a channel's values lie in a segment: so many runs of bytes, at even steps.
     *
     * @param offset from the start of the file
     */
    record Runs(long offset, long bytes, long step, long count) {}

    private final Region file;
    private final InputStream in;
    private final Map<String, TdmsObject> objects = new LinkedHashMap<>();
    private final Set<TdmsObject> listed = new LinkedHashSet<>();
    private final Map<TdmsObject, Long> offsets = new HashMap<>();
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private boolean interleaved;
    private boolean daqmx;
    private long position;
    private long dataStart;
    private long end;
    private long chunkBytes;
    private long rowBytes;
    private boolean unfinished;

    /** {@code in} is at the start of the file. */
    TdmsSegments(Region file, InputStream in) {
        this.file = file;
        this.in = in;
    }

    Collection<TdmsObject> objects() {
        return objects.values();
    }

    Optional<TdmsObject> object(String path) {
        return Optional.ofNullable(objects.get(path));
    }

    /** The channels that have values in this segment. */
    Set<TdmsObject> channels() {
        return end > dataStart ? offsets.keySet() : Set.of();
    }

    ByteOrder order() {
        return order;
    }

    /** True if the writer stopped within the last segment. */
    boolean unfinished() {
        return unfinished;
    }

    /** The bytes at this segment's end that are less than one of each channel. */
    long spareBytes() {
        long unit = interleaved || daqmx || offsets.size() == 1 ? rowBytes : chunkBytes;
        return unit <= 0 ? end - dataStart : (end - dataStart) % unit;
    }

    Runs runs(TdmsObject channel) {
        Long offset = offsets.get(channel);
        long bytes = end - dataStart - spareBytes();
        if (offset == null || bytes == 0) {
            return new Runs(dataStart, 0, 0, 0);
        }
        if (offsets.size() == 1 && !daqmx) {
            return new Runs(dataStart, bytes, bytes, 1);
        }
        return interleaved || daqmx
                ? new Runs(dataStart + offset, TdmsType.size(channel.type), rowBytes, bytes / rowBytes)
                : new Runs(dataStart + offset, channel.chunkBytes, chunkBytes, bytes / chunkBytes);
    }

    /** Moves the stream to {@code offset}, from where the caller reads so many bytes. */
    void seek(long offset, long bytes) throws IOException {
        in.skipNBytes(offset - position);
        position = offset + bytes;
    }

    /** False after the last segment. */
    boolean next() throws IOException {
        if (end == file.length()) {
            return false;
        }
        file.inner(end, 0).first(LEAD_IN, "the start of a segment");
        seek(end, LEAD_IN);
        ByteBuffer leadIn = ByteBuffer.wrap(in.readNBytes(LEAD_IN)).order(ByteOrder.LITTLE_ENDIAN);
        if (leadIn.limit() < LEAD_IN || leadIn.getInt(0) != ('T' | 'D' << 8 | 'S' << 16 | 'm' << 24)) {
            throw damaged("no segment begins");
        }
        int contents = leadIn.getInt(4);
        order = (contents & BIG_ENDIAN) != 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        Region rest = file.inner(position, 0);
        // A writer fills this in when it has written the segment.
        unfinished = leadIn.order(order).getLong(12) == -1;
        Region segment = unfinished ? rest : rest.first(leadIn.getLong(12), "a segment");
        end = position + segment.length();
        dataStart = position
                + segment.first(leadIn.getLong(20), "a segment's metadata").length();
        boolean changed = (contents & HAS_METADATA) != 0 && metadata((contents & NEW_OBJECT_LIST) != 0);
        if (changed || interleaved != ((contents & INTERLEAVED) != 0)) {
            interleaved = (contents & INTERLEAVED) != 0;
            layOut();
        }
        return true;
    }

    private void layOut() {
        offsets.clear();
        chunkBytes = 0;
        rowBytes = 0;
        boolean text = false;
        for (TdmsObject each : listed) {
            if (each.inSegment && each.chunkBytes > 0) {
                offsets.put(each, interleaved ? rowBytes : chunkBytes);
                chunkBytes += each.chunkBytes;
                rowBytes += Math.max(1, TdmsType.size(each.type));
                text |= each.type == TdmsType.STRING;
            }
        }
        if (interleaved && text && offsets.size() > 1) {
            throw damaged("text is interleaved");
        }
        daqmx = offsets.keySet().stream().anyMatch(each -> each.rowBytes > 0);
        if (daqmx) {
            rowBytes = offsets.keySet().iterator().next().rowBytes;
            offsets.replaceAll((each, offset) -> (long) each.offsetInRow);
        }
        if (daqmx && offsets.keySet().stream().anyMatch(each -> each.rowBytes != rowBytes)) {
            throw damaged("the channels differ in the width of a row");
        }
    }

    /** Returns true if the layout may have changed. */
    private boolean metadata(boolean newList) throws IOException {
        if (newList) {
            listed.clear();
        }
        long count = Integer.toUnsignedLong(bytes(4).getInt());
        for (long n = 0; n < count; n++) {
            TdmsObject object = objects.computeIfAbsent(text(false), TdmsObject::new);
            if (objects.size() > MAX_OBJECTS) {
                throw new BadInputException(file.file() + " has more than the limit of "
                        + MessageText.count(MAX_OBJECTS) + " groups and channels. Save the signal alone.");
            }
            listed.add(object);
            index(object);
            for (long left = Integer.toUnsignedLong(bytes(4).getInt()); left > 0; left--) {
                property(object);
            }
        }
        return newList || count > 0;
    }

    private void index(TdmsObject object) throws IOException {
        int length = bytes(4).getInt();
        object.inSegment = length != NO_DATA;
        if (length == NO_DATA || (length == SAME_AS_BEFORE && object.type >= 0)) {
            return;
        }
        if (DAQMX_DIGITAL.contains(length)) {
            throw unreadDaqmx();
        }
        ByteBuffer index = bytes(16);
        object.rowBytes = 0;
        int type = length == DAQMX_ANALOG ? daqmxType(object) : index.getInt(0);
        long values = index.getLong(8);
        int size = TdmsType.size(type);
        if (length == SAME_AS_BEFORE || index.getInt(4) != 1 || (object.totalBytes > 0 && type != object.type)) {
            throw damaged("a channel's description is wrong");
        }
        object.type = type;
        object.chunkBytes = type == TdmsType.STRING ? bytes(8).getLong() : values * requireKnown(size, type);
        if ((values | object.chunkBytes) < 0 || Math.max(values, object.chunkBytes) > MAX_CHUNK_BYTES) {
            throw damaged("a channel's length is wrong");
        }
    }

    /** Reads one scaler and one width: a type, a buffer, an offset in the row and two more numbers, then the width. */
    private int daqmxType(TdmsObject object) throws IOException {
        ByteBuffer layout = bytes(32);
        if (layout.getInt(0) != 1 || layout.getInt(8) != 0 || layout.getInt(24) != 1) {
            throw unreadDaqmx();
        }
        int type = TdmsType.ofDaqmx(layout.getInt(4));
        object.offsetInRow = layout.getInt(12);
        object.rowBytes = layout.getInt(28);
        if (type < 0 || object.offsetInRow < 0 || object.offsetInRow > (long) object.rowBytes - TdmsType.size(type)) {
            throw damaged("a DAQmx channel's description is wrong");
        }
        return type;
    }

    private BadInputException unreadDaqmx() {
        return new BadInputException(
                file.file()
                        + " holds raw DAQmx data of digital lines or of several devices, which is not read. Save the scaled values as plain channels.");
    }

    private int requireKnown(int size, int type) {
        if (size < 0) {
            throw new BadInputException(file.file() + " has a value of the type 0x" + Integer.toHexString(type)
                    + ", which is not read. Save it without extended-precision or fixed-point numbers.");
        }
        return size;
    }

    private void property(TdmsObject object) throws IOException {
        String name = text(true);
        int type = bytes(4).getInt();
        String value;
        if (type == TdmsType.STRING) {
            value = text(true);
        } else {
            ByteBuffer bytes = bytes(requireKnown(TdmsType.size(type), type));
            value = TdmsType.number(type)
                    .map(number -> Double.toString(number.inOrder(order).valueOf(bytes)))
                    .orElse(bytes.limit() == 1 && bytes.get(0) != 0 ? "true" : "");
        }
        if (WANTED.matcher(name).matches()) {
            object.properties.put(name, value);
        }
    }

    /** A long property, such as a whole settings file, is skipped. */
    private String text(boolean maySkip) throws IOException {
        long length = Integer.toUnsignedLong(bytes(4).getInt());
        if (length <= MAX_TEXT) {
            return UTF_8.decode(bytes((int) length)).toString();
        }
        if (!maySkip || length > dataStart - position) {
            throw damaged("a text is too long");
        }
        seek(position + length, 0);
        return "";
    }

    private ByteBuffer bytes(int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        position += count;
        if (position > dataStart || bytes.length < count) {
            throw damaged("the metadata ends early");
        }
        return ByteBuffer.wrap(bytes).order(order);
    }

    private BadInputException damaged(String what) {
        return new BadInputException(file.file() + " is damaged or not a TDMS file: " + what + " near byte "
                + MessageText.count(position) + ". Save or copy it again.");
    }
}
