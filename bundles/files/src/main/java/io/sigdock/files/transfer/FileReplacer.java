package io.sigdock.files.transfer;

import io.sigdock.api.CancelledException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.files.catalog.CatalogCache;
import io.sigdock.files.catalog.CatalogSizeCheck;
import io.sigdock.files.catalog.CrestFactors;
import io.sigdock.files.catalog.FreeSpaceCheck;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.files.catalog.TemporaryFiles;
import io.sigdock.support.MessageText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Writes files into one directory of a generator. New contents go to a temporary name, and take the old file's place only
 * when they are whole and checked. The caller holds the gate, and has deleted the {@link TemporaryFiles} of the listing.
 */
public final class FileReplacer {
    // The other names are fixed: a state's by its register, a marker or header file's by its waveform, and an E443xB
    // half's by the other half.
    private static final Set<Directory> TAKE_ANY_NAME = EnumSet.of(
            Directory.WFM1,
            Directory.NVWFM,
            Directory.SWFM1,
            Directory.SNVWFM,
            Directory.SEQ,
            Directory.BIN,
            Directory.BIT,
            Directory.FIR,
            Directory.LIST,
            Directory.USERFLAT);

    private final GeneratorMemory memory;
    private final Connection connection;
    private final FreeSpaceCheck space;
    private final Listing before;
    private final List<Upload> waiting = new ArrayList<>();
    private final Set<RemoteFile> touched = new HashSet<>();
    private long freeBytes;

    public FileReplacer(GeneratorMemory memory, Listing before) {
        this.memory = memory;
        this.before = before;
        connection = memory.connection();
        space = new FreeSpaceCheck(before, memory.storage());
        freeBytes = space.freeBytes();
    }

    /** For one step of a plan. Earlier steps have changed the free space, which is read again only if {@code needsRoom}. */
    public static FileReplacer forStep(CatalogCache catalogs, Directory directory, boolean needsRoom) {
        catalogs.deleteTemporaryFiles(directory);
        GeneratorMemory memory = catalogs.memory();
        return new FileReplacer(memory, needsRoom ? memory.list(directory.destination()) : catalogs.list(directory));
    }

    /** False if the file is overwritten in place, as on a generator that can neither copy nor rename. */
    public static boolean usesTemporaryName(GeneratorMemory memory, RemoteFile file) {
        return TAKE_ANY_NAME.contains(file.directory())
                && (memory.commands().hasCommand(CommandKey.COPY_FILE)
                        || memory.commands().hasCommand(CommandKey.RENAME_FILE))
                && memory.names().allowsTemporaryNames();
    }

    /** A file of a new name is sent under that name, which saves a round trip. */
    public void write(List<Upload> uploads) {
        if (uploads.stream().mapToLong(upload -> space.needed(upload.bytes())).sum() <= freeBytes) {
            writeTogether(uploads, false);
            return;
        }
        // Those that shrink go first, and make room for the others.
        uploads.stream()
                .sorted(Comparator.comparingLong(upload -> space.needed(upload.bytes()) - freedBy(upload)))
                .forEach(upload -> writeTogether(List.of(upload), false));
    }

    /** Uses a temporary name for a new file too, so that a partial file never appears under the user's name. */
    public void writeWhole(Upload upload) {
        writeTogether(List.of(upload), true);
    }

    private void writeTogether(List<Upload> uploads, boolean newNamesWait) {
        try {
            for (Upload upload : uploads) {
                if (usesTemporaryName(memory, upload.file())
                        && (newNamesWait || exists(upload))
                        && space.needed(upload.bytes()) <= freeBytes) {
                    waiting.add(upload);
                    upload.send().accept(TemporaryFiles.of(upload.file()));
                } else {
                    writeInPlace(upload);
                }
                freeBytes -= space.needed(upload.bytes());
            }
            for (Upload upload : List.copyOf(waiting)) {
                putInPlace(upload);
            }
        } catch (CancelledException e) {
            throw waiting.isEmpty() ? e : new CancelledException(e.getMessage() + " " + cleanUp() + ".", e);
        } catch (RuntimeException e) {
            if (!waiting.isEmpty()) {
                connection.listener().note(cleanUp());
            }
            throw e;
        }
    }

    private void writeInPlace(Upload upload) {
        Optional<Long> oldBytes = before.size(upload.file().name());
        CrestFactors.forget(connection, upload.file());
        if (oldBytes.isPresent() && usesTemporaryName(memory, upload.file())) {
            connection.listener().note(noRoomForBoth(upload.listed()));
            if (upload.listed().directory().holdsWaveforms()) {
                // Deleted first, or its header would stay with the new waveform.
                memory.delete(upload.listed());
                oldBytes = Optional.empty();
            }
        }
        freeBytes += freedBy(upload);
        send(upload, oldBytes);
    }

    public static String noRoomForBoth(RemoteFile file) {
        return "WARNING: the generator has no room for both the old and the new " + file
                + ", so the old one is lost if this fails";
    }

    private void send(Upload upload, Optional<Long> oldBytes) {
        AbortedTransferCleanup.cleaningUp(
                memory, upload.file(), oldBytes, () -> upload.send().accept(upload.file()));
    }

    /**
     * Replaces the old file by copying if there is room. Unlike renaming, copying is documented to include markers and
     * header.
     */
    private void putInPlace(Upload upload) {
        RemoteFile file = upload.listed();
        RemoteFile temporary = TemporaryFiles.of(file);
        freeBytes += freedBy(upload);
        boolean copies = memory.commands().hasCommand(CommandKey.COPY_FILE)
                && (space.needed(upload.bytes()) <= freeBytes
                        || !memory.commands().hasCommand(CommandKey.RENAME_FILE));
        // One message, so that a lost link cannot leave it half done. The old file is deleted first, so that it cannot
        // be mistaken for the new one.
        List<String> commands = new ArrayList<>(exists(upload) ? List.of(memory.deletion(file)) : List.of());
        commands.addAll(
                copies
                        ? List.of(memory.command(CommandKey.COPY_FILE, temporary, file), memory.deletion(temporary))
                        : List.of(memory.command(CommandKey.RENAME_FILE, temporary, file)));
        touched.add(file);
        CrestFactors.forget(connection, file);
        Optional<InstrumentException> failure = attempt(upload, commands);
        if (failure.isPresent()) {
            sendAgain(upload, failure.get());
        } else if (!copies) {
            upload.sendCompanions().run();
        }
        waiting.remove(upload);
    }

    private Optional<InstrumentException> attempt(Upload upload, List<String> commands) {
        try {
            Listing after =
                    memory.runThenList(Batch.of(commands), upload.listed().directory());
            if (upload.sizeIsExact() || after.size(upload.file().name()).isEmpty()) {
                CatalogSizeCheck.requireArrived(after, upload.file(), upload.bytes());
            }
            return Optional.empty();
        } catch (CancelledException e) {
            throw e;
        } catch (InstrumentException e) {
            return Optional.of(e);
        }
    }

    /** For a generator that cannot copy or rename this kind of file. */
    private void sendAgain(Upload upload, InstrumentException failure) {
        RemoteFile file = upload.listed();
        connection
                .listener()
                .note("the generator did not give the new contents the name " + file
                        + failure.errors().stream()
                                .findFirst()
                                .map(error -> " (" + error + ")")
                                .orElse("")
                        + ", so they are sent again under that name");
        Listing now = memory.list(file.directory());
        if (now.size(TemporaryFiles.of(file).name()).isPresent()) {
            memory.delete(TemporaryFiles.of(file));
        }
        send(upload, now.size(file.name()));
    }

    /** Deletes the temporary files, and describes the state of the files that they were to replace. */
    private String cleanUp() {
        try {
            Listing now = AbortedTransferCleanup.catalogAfterFailure(memory, before.directory());
            List<String> deletions = waiting.stream()
                    .filter(upload -> !isOnlyCopy(upload, now))
                    .map(upload -> TemporaryFiles.of(upload.listed()))
                    .filter(temporary -> now.size(temporary.name()).isPresent())
                    .map(memory::deletion)
                    .toList();
            if (!deletions.isEmpty()) {
                connection.run(Batch.of(deletions));
            }
            return describe(Optional.of(now));
        } catch (SigdockException e) {
            return describe(Optional.empty()) + "; a temporary file may be left, which the next download deletes";
        }
    }

    private boolean isOnlyCopy(Upload upload, Listing now) {
        return touched.contains(upload.listed())
                && exists(upload)
                && now.size(upload.file().name()).isEmpty()
                && now.size(TemporaryFiles.of(upload.file()).name()).isPresent();
    }

    private String describe(Optional<Listing> now) {
        Upload first = waiting.get(0);
        String others =
                waiting.size() == 1 ? "" : ", and " + MessageText.files(waiting.size() - 1L) + " after it unchanged";
        if (!touched.contains(first.listed())) {
            return first.listed() + (exists(first) ? " is unchanged" : " is not on the generator") + others;
        }
        return first.listed()
                + (now.filter(listing -> isOnlyCopy(first, listing)).isPresent()
                        ? " is missing, with its new contents in " + TemporaryFiles.of(first.listed())
                        : " was being replaced, and may be old, new or unfinished")
                + others + "; running this again mends it";
    }

    private boolean exists(Upload upload) {
        return before.size(upload.file().name()).isPresent();
    }

    private long freedBy(Upload upload) {
        return before.size(upload.file().name()).map(space::taken).orElse(0L);
    }
}
