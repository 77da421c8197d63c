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
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * Writes files under temporary names, and renames them only when all are complete and {@link OverwritePolicy} allows
 * it.
 */
public final class AtomicFiles implements Closeable {
    /** @param output the file that the user named, which differs from {@code file} for a side file */
    private record Partial(Path temporary, Path place, Path file, Path output) {}

    private final OverwritePolicy inputs;
    private final OverwritePolicy outputs = new OverwritePolicy();
    private final List<Partial> partials = new ArrayList<>();

    /** {@code inputs} and their side files may not be replaced. */
    public AtomicFiles(List<Path> inputs) {
        this.inputs = OverwritePolicy.reading(inputs);
    }

    /** For an output that the user named. */
    public OutputStream create(Path file) throws IOException {
        return create(file, file);
    }

    /** For {@code output} or one of its side files. */
    public OutputStream create(Path file, Path output) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BadInputException(file + " is a folder, a pipe or a device. Choose another name for the output.");
        }
        inputs.requireWritable(output);
        outputs.writes(file);
        Path place = OverwritePolicy.realPath(file);
        Path temporary = place.resolveSibling(".sigdock-" + UUID.randomUUID() + ".part");
        // For Ctrl-C.
        temporary.toFile().deleteOnExit();
        partials.add(new Partial(temporary, place, file, output));
        return new BufferedOutputStream(Files.newOutputStream(temporary), 64 * 1024);
    }

    public void commit() throws IOException {
        commit(false);
    }

    /** Returns warnings about side files. A side file that has the right contents already is left alone. */
    public List<String> commit(boolean force) throws IOException {
        List<String> warnings = new ArrayList<>();
        List<Partial> changed = new ArrayList<>();
        for (Partial partial : partials) {
            if (partial.file().equals(partial.output())) {
                changed.add(partial);
            } else if (!Files.exists(partial.file()) || Files.mismatch(partial.temporary(), partial.file()) >= 0) {
                requireSideFileWritable(partial, force);
                OverwritePolicy.sideFileWarning(partial.output(), partial.file())
                        .ifPresent(warnings::add);
                changed.add(partial);
            }
        }
        for (Partial partial : changed) {
            // On the disk first, or a power cut could leave an empty file in the old one's place.
            try (FileChannel written = FileChannel.open(partial.temporary(), StandardOpenOption.WRITE)) {
                written.force(false);
            }
            keepPermissions(partial);
        }
        for (Partial partial : changed) {
            Files.move(partial.temporary(), partial.place(), StandardCopyOption.ATOMIC_MOVE);
        }
        return warnings;
    }

    private void requireSideFileWritable(Partial side, boolean force) {
        if (Files.exists(side.file())) {
            inputs.requireWritable(side.file());
            OverwritePolicy.requireForce(
                    OverwritePolicy.sideFileLoss(side.output(), side.file(), true),
                    force,
                    "Choose another name for the output, or add --force.");
        }
    }

    /** So that a private file does not become readable to all by being replaced. */
    private static void keepPermissions(Partial partial) {
        PosixFileAttributeView old = Files.getFileAttributeView(partial.place(), PosixFileAttributeView.class);
        try {
            if (old != null && Files.exists(partial.place())) {
                Files.setPosixFilePermissions(
                        partial.temporary(), old.readAttributes().permissions());
            }
        } catch (IOException ignored) {
            // A USB stick or a share may have no permissions to set.
        }
    }

    @Override
    public void close() throws IOException {
        for (Partial partial : partials) {
            Files.deleteIfExists(partial.temporary());
        }
    }
}
