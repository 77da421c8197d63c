package io.sigdock.files.catalog;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.support.MessageText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Asks for a directory's catalog, and reads the reply. */
public final class Catalog {
    // From the right, because a name may hold commas.
    private static final Pattern ENTRY = Pattern.compile("(.+),[^,]*,\\s*\\+?0*(\\d{1,18})\\s*", Pattern.DOTALL);
    private static final int SMALLEST_BLOCK = 128;
    private static final int LARGEST_CLUSTER = 65_536;

    private Catalog() {}

    public static String query(Directory directory) {
        return ":MMEM:CAT? \"" + (directory == Directory.BIN ? "BINARY" : directory) + ":\"";
    }

    public static Listing read(Connection connection, Directory directory) {
        return after(connection, Batch.of(), directory);
    }

    public static boolean lists(Connection connection, RemoteFile file) {
        return read(connection, file.directory()).size(file.name()).isPresent();
    }

    /** The catalog as a batch leaves it, in the same round trip. */
    public static Listing after(Connection connection, Batch batch, Directory directory) {
        return parse(directory, connection.run(batch.thenAsk(query(directory))).answer(0));
    }

    /** Reads {@code used,free,"name,type,size",...}. */
    public static Listing parse(Directory directory, Answer answer) {
        List<Datum> values = answer.values();
        if (values.size() < 2) {
            throw unreadable(answer.text());
        }
        List<Listing.Entry> entries = new ArrayList<>();
        for (Datum value : values.subList(2, values.size())) {
            Matcher entry = ENTRY.matcher(value.string());
            if (entry.matches()) {
                entries.add(new Listing.Entry(FileNames.bare(entry.group(1).strip()), Long.parseLong(entry.group(2))));
            } else if (!value.string().isBlank()) {
                throw unreadable(value.text());
            }
        }
        return new Listing(directory, values.get(0).asLong(), values.get(1).asLong(), entries);
    }

    /** What went through a gateway changes its size, so it only has to be there. */
    public static void requireArrived(Listing listing, RemoteFile file, long bytes) {
        Optional<Long> size = listing.size(file.name());
        if (size.isEmpty() || (!mayStandFor(size.get(), bytes) && listing.directory() == file.directory())) {
            throw new InstrumentException(
                    MessageText.count(bytes) + " bytes were sent as " + file + ", but the catalog "
                            + size.map(found -> "shows " + MessageText.count(found))
                                    .orElse("does not list it") + ". Send it again.");
        }
    }

    /** A catalog may give the room that a file takes: with its markers, with a header, or in whole blocks. */
    public static boolean mayStandFor(long listed, long bytes) {
        return LongStream.of(bytes, bytes + bytes / Waveform.BYTES_PER_SAMPLE)
                .anyMatch(content -> listed >= content
                        && listed - content < LARGEST_CLUSTER
                        && ((listed - content) % SMALLEST_BLOCK == 0 || listed % SMALLEST_BLOCK == 0));
    }

    private static InstrumentException unreadable(String text) {
        return new InstrumentException("Cannot read the instrument's catalog at " + MessageText.excerpt(text) + ".");
    }
}
