package io.sigdock.support;

import io.sigdock.api.BadInputException;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Files that are written beside their places, and moved there only when all are whole. */
public final class AtomicFiles implements Closeable {
    private final List<Path> inputs;
    private final Map<Path, Path> partials = new LinkedHashMap<>();

    /** {@code inputs} may not be replaced. */
    public AtomicFiles(List<Path> inputs) {
        this.inputs = inputs;
    }

    public OutputStream create(Path file) throws IOException {
        boolean taken = partials.containsValue(file) || (Files.exists(file) && !Files.isRegularFile(file));
        for (Path input : inputs) {
            taken |= Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input);
        }
        if (taken) {
            throw new BadInputException(file + " is the input or a folder. Choose another name for the output.");
        }
        Path place = Files.exists(file) ? file.toRealPath() : file;
        Path partial = place.resolveSibling(".sigdock-" + UUID.randomUUID() + ".part");
        // For Ctrl-C.
        partial.toFile().deleteOnExit();
        partials.put(partial, place);
        return new BufferedOutputStream(Files.newOutputStream(partial), 64 * 1024);
    }

    public void commit() throws IOException {
        // On the disk first, or a power cut could leave an empty file in the old one's place.
        for (Path partial : partials.keySet()) {
            try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                written.force(false);
            }
        }
        for (Map.Entry<Path, Path> each : partials.entrySet()) {
            Files.move(each.getKey(), each.getValue(), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        for (Path partial : partials.keySet()) {
            Files.deleteIfExists(partial);
        }
    }
}
