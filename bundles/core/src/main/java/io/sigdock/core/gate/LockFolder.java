package io.sigdock.core.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.support.MessageText;
import io.sigdock.support.link.DeferredInterrupt;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The folder that all sigdock processes and users of a computer share. It holds a lock file and a few one-line records
 * for each instrument. The version of their format is in the folder's name.
 */
public final class LockFolder {
    private static final Logger LOG = LoggerFactory.getLogger(LockFolder.class);
    private static final String NAME = "sigdock-locks-v1";
    private static final String LOCAL = "local ";
    private static final int MAX_RECORD_BYTES = 4 << 20;
    private static final int LONGEST_NAME = 80;
    private static final Pattern UNSAFE = Pattern.compile("[^a-z0-9.-]+");

    private final Path folder;
    // Records that have no file: those of simulated generators in this process, and those that could not be written.
    private final Map<String, String> memory = new ConcurrentHashMap<>();

    private interface FileWork<T> {
        T on(FileChannel file) throws IOException;
    }

    public LockFolder(Path folder) {
        this.folder = folder;
    }

    /** Not under java.io.tmpdir, which can differ between users and processes. */
    public static LockFolder at(@Nullable String chosen) {
        String given = chosen != null ? chosen : System.getenv("SIGDOCK_LOCKS");
        if (given != null && !given.isEmpty()) {
            return new LockFolder(Path.of(given));
        }
        String windows = Objects.requireNonNullElse(System.getenv("ProgramData"), "C:\\ProgramData");
        return new LockFolder(Path.of(File.separatorChar == '/' ? "/tmp" : windows, NAME));
    }

    /** A key that is private to this process. */
    public static String local(String key) {
        return LOCAL + key;
    }

    static boolean isLocal(String key) {
        return key.startsWith(LOCAL);
    }

    Path file(String key, String kind) {
        String plain = UNSAFE.matcher(key.toLowerCase(Locale.ROOT)).replaceAll("_");
        return folder.resolve(plain.substring(0, Math.min(LONGEST_NAME, plain.length())) + "-"
                + Integer.toHexString(key.hashCode()) + "." + kind);
    }

    public Optional<String> read(String key, String kind) {
        String kept = memory.get(kind + key);
        if (kept != null || isLocal(key)) {
            return Optional.ofNullable(kept);
        }
        try {
            Path file = file(key, kind);
            if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                return Optional.empty();
            }
            return use(file, false, channel -> {
                ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(MAX_RECORD_BYTES, channel.size()));
                channel.read(bytes, 0);
                return UTF_8.decode(bytes.flip()).toString().lines().findFirst();
            });
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Returns a warning if other processes cannot see the record. This process sees it either way. */
    public Optional<String> write(String key, String kind, String line) {
        if (isLocal(key)) {
            memory.put(kind + key, line);
            return Optional.empty();
        }
        try {
            // In place, because one user may not replace another's file. Readers stop at the first line feed.
            use(file(key, kind), true, channel -> channel.write(UTF_8.encode(line + "\n"), 0));
            memory.remove(kind + key);
            return Optional.empty();
        } catch (IOException e) {
            memory.put(kind + key, line);
            return Optional.of(warning(e));
        }
    }

    String warning(IOException cause) {
        return "WARNING: cannot write in " + folder + " (" + MessageText.reason(cause)
                + "), so other sigdock processes are neither locked out nor told of an RF off."
                + " Point SIGDOCK_LOCKS at a folder that all users can write";
    }

    /** An interrupt closes a channel, and must not keep an off from being recorded. */
    private <T> T use(Path file, boolean writing, FileWork<T> work) throws IOException {
        try (DeferredInterrupt interrupt = new DeferredInterrupt()) {
            while (true) {
                interrupt.defer();
                try (FileChannel channel = writing
                        ? openForWriting(file)
                        : FileChannel.open(file, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS)) {
                    return work.on(channel);
                } catch (ClosedByInterruptException again) {
                    interrupt.caught();
                }
            }
        }
    }

    /** Creates only what is missing: Linux refuses a creating open of another user's file in a shared folder. */
    FileChannel openForWriting(Path file) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            if (!Files.isDirectory(folder)) {
                share(Files.createDirectories(folder), 0b1_111_111_111);
            }
            try {
                share(Files.createFile(file), 0b110_110_110);
            } catch (FileAlreadyExistsException e) {
                if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                    throw new IOException(file.getFileName() + " is not a plain file", e);
                }
            }
        }
        return FileChannel.open(file, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
    }

    private static void share(Path path, int mode) {
        try {
            Files.setAttribute(path, "unix:mode", mode, LinkOption.NOFOLLOW_LINKS);
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
            // Another user made it first, or the system has no such modes.
            LOG.debug("cannot set up the lock folder for all users", e);
        }
    }
}
