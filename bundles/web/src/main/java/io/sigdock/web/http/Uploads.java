package io.sigdock.web.http;

import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import jakarta.servlet.http.HttpServletRequest;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Uploaded files, in a temporary folder that is safe from path traversal. They are kept for an hour after their last
 * use.
 */
public final class Uploads {
    private static final Logger LOG = LoggerFactory.getLogger(Uploads.class);
    private static final long MAX_FILE_BYTES = 2_000_000_000L;
    private static final long MAX_TOTAL_BYTES = 8_000_000_000L;
    private static final int MAX_FILES = 10_000;
    private static final Duration KEPT = Duration.ofHours(1);
    private static final Pattern SAFE = Pattern.compile("[\\w(][\\w .,()+=&-]{0,119}");

    private final Path root;
    private final Map<Path, Instant> lastUsed = new ConcurrentHashMap<>();
    private final AtomicLong total = new AtomicLong();

    /** A temporary folder that is deleted when its request ends. */
    final class Scratch implements Closeable {
        private final String name = UUID.randomUUID().toString();

        String name() {
            return name;
        }

        Path file(String filename) throws IOException {
            return Files.createDirectories(root.resolve(name)).resolve(filename);
        }

        @Override
        public void close() {
            remove(root.resolve(name));
        }
    }

    public Uploads() {
        try {
            root = Files.createTempDirectory("sigdock-uploads-");
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot make a folder for uploads: " + MessageText.reason(e)
                            + ". Point java.io.tmpdir at one that can be written.",
                    e);
        }
    }

    Scratch scratch() {
        return new Scratch();
    }

    private Path place(String folder, String filename) {
        for (String name : List.of(folder, filename)) {
            if (!SAFE.matcher(name).matches()) {
                throw new HttpStatusException(
                        400,
                        MessageText.excerpt(name)
                                + " cannot name an upload. Use up to 120 letters, digits, blanks and . , ( ) + = & - _.");
            }
        }
        return root.resolve(folder).resolve(filename);
    }

    Path find(String folder, String filename) {
        Path file = place(folder, filename);
        if (lastUsed.replace(file, Instant.now()) == null) {
            throw new HttpStatusException(
                    404,
                    "There is no upload " + folder + "/" + filename + ". One is kept for an hour, so upload it again.");
        }
        // Its side files are kept with it.
        lastUsed.replaceAll((other, time) -> other.startsWith(root.resolve(folder)) ? Instant.now() : time);
        return file;
    }

    Path receive(String folder, String filename, HttpServletRequest request) throws IOException {
        Path file = place(folder, filename);
        lastUsed.entrySet().stream()
                .filter(each -> each.getValue().plus(KEPT).isBefore(Instant.now()))
                .map(Map.Entry::getKey)
                .toList()
                .forEach(this::remove);
        requireRoom(request.getContentLengthLong(), request.getContentLengthLong());
        if (Files.exists(file)) {
            throw new HttpStatusException(
                    409,
                    folder + "/" + filename + " has been uploaded already, and may be playing. Choose another folder.");
        }
        Files.createDirectories(root.resolve(folder));
        long received = 0;
        try (OutputStream out = Files.newOutputStream(file)) {
            byte[] part = new byte[64 * 1024];
            for (int count = request.getInputStream().read(part);
                    count >= 0;
                    count = request.getInputStream().read(part)) {
                requireRoom(received + count, count);
                out.write(part, 0, count);
                total.addAndGet(count);
                received += count;
            }
        } catch (IOException | RuntimeException e) {
            total.addAndGet(-received);
            remove(file);
            throw e;
        }
        lastUsed.put(file, Instant.now());
        return file;
    }

    private void requireRoom(long fileBytes, long more) {
        if (fileBytes > MAX_FILE_BYTES || total.get() + more > MAX_TOTAL_BYTES || lastUsed.size() >= MAX_FILES) {
            throw new HttpStatusException(
                    413, "An upload may have 2 GB, and those of the last hour 8 GB in 10,000 files.");
        }
    }

    private void remove(Path path) {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                total.addAndGet(lastUsed.remove(file) == null ? 0 : -Files.size(file));
                Files.delete(file);
            }
        } catch (IOException | UncheckedIOException e) {
            // The file does not exist, or the system's own clean-up removes it.
            LOG.debug("cannot delete an upload", e);
        }
    }

    String withoutPaths(String message) {
        return message.replaceAll(Pattern.quote(root + File.separator) + "[^/\\\\]*[/\\\\]", "");
    }

    public void close() {
        remove(root);
    }
}
