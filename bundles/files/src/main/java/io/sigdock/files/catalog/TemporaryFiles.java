package io.sigdock.files.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Batch;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** The temporary names that new contents have on a generator until they are complete. */
public final class TemporaryFiles {
    private static final String PREFIX = "SIGDOCK_TMP_";
    private static final Pattern NAME = Pattern.compile("(?i)" + PREFIX + "\\p{XDigit}{8}");

    private TemporaryFiles() {}

    /** Each file has its own temporary name, so that two computers that send different files cannot mix them up. */
    public static RemoteFile of(RemoteFile file) {
        CRC32 checksum = new CRC32();
        checksum.update(file.name().toUpperCase(Locale.ROOT).getBytes(UTF_8));
        return new RemoteFile(file.directory(), String.format(Locale.ROOT, "%s%08X", PREFIX, checksum.getValue()));
    }

    public static boolean isTemporary(String name) {
        return NAME.matcher(name).matches();
    }

    /** The temporary files that a killed or disconnected run has left. */
    public static List<Listing.Entry> in(Listing listing) {
        return listing.entries().stream()
                .filter(entry -> isTemporary(entry.name()))
                .toList();
    }

    public static List<String> deletions(GeneratorMemory memory, Listing listing) {
        return in(listing).stream()
                .map(entry -> memory.deletion(new RemoteFile(listing.directory(), entry.name())))
                .toList();
    }

    public static void delete(GeneratorMemory memory, Listing listing) {
        if (!in(listing).isEmpty()) {
            memory.connection().run(Batch.of(deletions(memory, listing)));
        }
    }
}
