package io.sigdock.files.store;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Plan;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Connection;
import io.sigdock.files.catalog.CatalogCache;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.files.transfer.FileReplacer;
import io.sigdock.files.transfer.FileTransfer;
import io.sigdock.files.transfer.OutgoingFile;
import io.sigdock.support.LazyBlock;
import io.sigdock.support.MessageText;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Verifies a backup, and plans to restore the files that a generator lacks or has with other contents. */
record BackupRestorer(GeneratorMemory memory, FileTransfer.Source transfers, Path archive) {

    Plan plan() {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            return plan(checked(zip));
        } catch (NoSuchFileException e) {
            throw MessageText.cannot("read", archive, e);
        } catch (IOException e) {
            throw new BadInputException(
                    archive + " cannot be restored: " + MessageText.reason(e)
                            + ". Nothing was changed. Use another copy of the backup.",
                    e);
        }
    }

    private static BackupManifest checked(ZipFile zip) throws IOException {
        BackupManifest manifest = BackupManifest.read(zip);
        byte[] part = new byte[64 * 1024];
        for (BackupManifest.Item item : manifest.files()) {
            MessageDigest digest = BackupManifest.digest();
            long bytes = 0;
            try (InputStream in = BackupManifest.open(zip, item.entry())) {
                for (int count = in.read(part);
                        count >= 0 && bytes <= Math.min(item.bytes(), Block.MAX_LENGTH);
                        count = in.read(part)) {
                    digest.update(part, 0, count);
                    bytes += count;
                }
            }
            if (bytes != item.bytes()
                    || !HexFormat.of().formatHex(digest.digest()).equalsIgnoreCase(item.sha256())) {
                throw new IOException(item.file() + " in it does not match its checksum");
            }
        }
        return manifest;
    }

    private Plan plan(BackupManifest manifest) {
        Connection connection = memory.connection();
        CatalogCache catalogs = new CatalogCache(memory);
        FileOperationPlan plan = new FileOperationPlan(memory, transfers);
        plan.allowNoLoss();
        if (!manifest.identity()
                .model()
                .equalsIgnoreCase(memory.connection().identity().model())) {
            plan.object("The backup is of an " + manifest.identity().model() + ", and this is an "
                    + memory.connection().identity().model());
        }
        manifest.unread()
                .keySet()
                .forEach(name ->
                        connection.listener().note(name + " is not in the backup, because it could not be read then"));
        List<OutgoingFile> outgoingFiles = outgoingFiles(manifest, catalogs.directories());
        catalogs.requireRoom(outgoingFiles.stream()
                .collect(Collectors.toMap(
                        OutgoingFile::file, outgoing -> outgoing.data().length())));
        try (FileTransfer transfer = transfers.open(memory)) {
            for (OutgoingFile outgoing : outgoingFiles) {
                OutgoingFile.RemoteFileState state = outgoing.stateOnGenerator(catalogs, transfer);
                if (state == OutgoingFile.RemoteFileState.SAME) {
                    plan.keep(outgoing.file());
                } else {
                    plan.checkPlayer(catalogs, outgoing.file());
                    // Cleared markers or a deleted header also count as a change, because a restore must leave each
                    // file complete.
                    plan.add(
                            new Plan.Step(
                                    Plan.Action.SEND,
                                    outgoing.file().toString(),
                                    outgoing.bytes(),
                                    state != OutgoingFile.RemoteFileState.ABSENT),
                            Optional.of(outgoing.file()).filter(file -> !FileReplacer.usesTemporaryName(memory, file)),
                            (open, moved) -> restore(outgoing, catalogs, open.get(), moved));
                }
            }
        }
        return plan;
    }

    private static void restore(
            OutgoingFile outgoing, CatalogCache catalogs, FileTransfer transfer, LongConsumer moved) {
        Directory directory = outgoing.file().directory();
        // Encrypting twice need not give the same bytes.
        Optional<LongConsumer> verified =
                directory.destination() == directory ? Optional.of(part -> {}) : Optional.empty();
        FileReplacer.forStep(catalogs, directory, true).writeWhole(outgoing.upload(transfer, moved, verified));
    }

    /** In the order of the directories, with each waveform's markers and header behind it. */
    private List<OutgoingFile> outgoingFiles(BackupManifest manifest, List<Directory> order) {
        Map<RemoteFile, Block> left = new LinkedHashMap<>();
        for (BackupManifest.Item item : manifest.files()) {
            if (order.contains(item.file().directory().destination())) {
                left.put(item.file(), new LazyBlock(item.bytes(), () -> entry(item.entry())));
            } else {
                memory.connection()
                        .listener()
                        .note(item.file() + " is left out, because this generator has no such directory");
            }
        }
        List<OutgoingFile> outgoingFiles = new ArrayList<>();
        for (RemoteFile file : left.keySet().stream()
                .sorted(Comparator.comparing(
                        each -> order.indexOf(each.directory().destination())))
                .toList()) {
            Map<RemoteFile, Block> parts = new LinkedHashMap<>();
            Stream.concat(
                            Stream.of(file),
                            file.directory().companions().stream().map(file::in))
                    .filter(left::containsKey)
                    .forEach(part -> parts.put(part, left.remove(part)));
            if (parts.containsKey(file)) {
                outgoingFiles.add(new OutgoingFile(file, parts));
            }
        }
        return outgoingFiles;
    }

    private InputStream entry(String name) throws IOException {
        ZipFile zip = new ZipFile(archive.toFile());
        try {
            return new FilterInputStream(BackupManifest.open(zip, name)) {
                @Override
                public void close() throws IOException {
                    zip.close();
                }
            };
        } catch (IOException e) {
            zip.close();
            throw e;
        }
    }
}
