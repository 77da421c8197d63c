package io.sigdock.files.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CancelledException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.Progress;
import io.sigdock.api.files.Backup;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.files.catalog.CatalogCache;
import io.sigdock.files.catalog.FileNames;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.files.catalog.TemporaryFiles;
import io.sigdock.files.transfer.Blocks;
import io.sigdock.files.transfer.FileTransfer;
import io.sigdock.support.AtomicFiles;
import io.sigdock.support.MessageText;
import io.sigdock.support.OverwritePolicy;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Streams every file of a generator into a zip, and lists those that it cannot. */
final class BackupWriter {
    private final GeneratorMemory memory;
    private final SignalGenerator generator;
    private final FileTransfer transfer;
    private final List<BackupManifest.Item> items = new ArrayList<>();
    private final Map<String, String> unread = new LinkedHashMap<>();
    private final Set<RemoteFile> insideEncrypted = new HashSet<>();

    private record Written(int files, long bytes, Map<String, String> unread) implements Backup {}

    BackupWriter(GeneratorMemory memory, FileTransfer transfer) {
        this.memory = memory;
        generator = memory.generator();
        this.transfer = transfer;
    }

    Backup write(Path archive, boolean force, Progress progress) {
        try (AtomicFiles files = new AtomicFiles(List.of())) {
            try (ZipOutputStream zip = new ZipOutputStream(files.create(archive))) {
                zip.setLevel(Deflater.BEST_SPEED);
                Map<RemoteFile, Long> found = inventory();
                LongConsumer moved = Blocks.meter(
                        progress,
                        "Reading",
                        found.values().stream().mapToLong(Long::longValue).sum());
                for (RemoteFile file : found.keySet()) {
                    if (!insideEncrypted.contains(file)) {
                        add(zip, file, moved);
                    }
                }
                zip.putNextEntry(new ZipEntry(BackupManifest.ENTRY));
                zip.write(new BackupManifest(
                                generator.identity(),
                                generator.options().stream().sorted().toList(),
                                items,
                                unread)
                        .toJson(Instant.now())
                        .getBytes(UTF_8));
            }
            checkEarlierBackup(archive, force);
            files.commit();
        } catch (IOException e) {
            throw MessageText.cannot("write", archive, e);
        }
        return new Written(
                items.size(),
                items.stream().mapToLong(BackupManifest.Item::bytes).sum(),
                Collections.unmodifiableMap(unread));
    }

    /** Refuses to replace an earlier backup that may hold the only copy of a file. */
    private void checkEarlierBackup(Path archive, boolean force) {
        Set<String> saved = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        items.forEach(item -> saved.add(listedName(item.file())));
        insideEncrypted.forEach(file -> saved.add(listedName(file)));
        List<String> lost = filesIn(archive).stream()
                .map(item -> listedName(item.file()))
                .filter(name -> !saved.contains(name))
                .toList();
        if (lost.isEmpty()) {
            return;
        }
        OverwritePolicy.requireForce(
                items.isEmpty()
                        ? Optional.of("The new backup would be empty, and " + archive + " holds "
                                + MessageText.files(lost.size()))
                        : lost.stream()
                                .filter(name ->
                                        unread.containsKey(name) || unread.containsKey(name.replaceFirst(":.*", ":*")))
                                .findFirst()
                                .map(name ->
                                        archive + " holds " + name + ", which cannot be read from the generator now"),
                force,
                "Choose another name for the archive, or replace it with --force.");
        generator
                .connection()
                .listener()
                .note("WARNING: the new backup lacks " + MessageText.files(lost.size())
                        + " of the one that it replaces, such as " + lost.get(0));
    }

    private static String listedName(RemoteFile file) {
        return file.in(file.directory().destination()).toString();
    }

    private static List<BackupManifest.Item> filesIn(Path archive) {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            return BackupManifest.read(zip).files();
        } catch (IOException | BadInputException notABackup) {
            return List.of();
        }
    }

    private Map<RemoteFile, Long> inventory() {
        CatalogCache catalogs = new CatalogCache(memory);
        Map<RemoteFile, Long> found = new LinkedHashMap<>();
        for (Directory directory : catalogs.directories()) {
            try {
                catalogs.list(directory).entries().stream()
                        .filter(entry -> !TemporaryFiles.isTemporary(entry.name()))
                        .forEach(entry -> {
                            try {
                                found.put(new RemoteFile(directory, entry.name()), entry.bytes());
                            } catch (BadInputException e) {
                                unread.put(
                                        directory + ":" + entry.name(),
                                        "Its name cannot be put into a command. Rename it on the front panel.");
                            }
                        });
            } catch (CancelledException e) {
                throw e;
            } catch (InstrumentException e) {
                unread.put(directory + ":*", MessageText.reason(e));
            }
        }
        return found;
    }

    private void add(ZipOutputStream zip, RemoteFile file, LongConsumer moved) throws IOException {
        try {
            copy(zip, file, moved);
        } catch (CancelledException e) {
            throw e;
        } catch (InstrumentException refused) {
            try {
                // A protected waveform still comes out encrypted, with its markers and header inside.
                if (!file.directory().holdsWaveforms()) {
                    throw refused;
                }
                copy(zip, file.in(file.directory() == Directory.WFM1 ? Directory.SWFM1 : Directory.SNVWFM), moved);
                file.directory().companions().forEach(companion -> insideEncrypted.add(file.in(companion)));
            } catch (CancelledException e) {
                throw e;
            } catch (InstrumentException e) {
                unread.put(file.toString(), MessageText.reason(refused));
            }
        }
    }

    private void copy(ZipOutputStream zip, RemoteFile file, LongConsumer moved) throws IOException {
        String entry = file.directory() + "/" + FileNames.local(file.name());
        MessageDigest digest = BackupManifest.digest();
        AtomicLong bytes = new AtomicLong();
        // The entry is opened at the first byte, so that a refused file leaves no entry.
        transfer.read(file, new FilterOutputStream(zip) {
            @Override
            public void write(byte[] part, int offset, int count) throws IOException {
                if (count > 0 && bytes.getAndAdd(count) == 0) {
                    zip.putNextEntry(new ZipEntry(entry));
                }
                zip.write(part, offset, count);
                digest.update(part, offset, count);
                moved.accept(count);
            }
        });
        if (bytes.get() == 0) {
            zip.putNextEntry(new ZipEntry(entry));
        }
        items.add(
                new BackupManifest.Item(file, entry, bytes.get(), HexFormat.of().formatHex(digest.digest())));
    }
}
