package io.sigdock.files;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Plan;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Connection;
import io.sigdock.support.LazyBlock;
import io.sigdock.support.Words;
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

/** Checks a backup through, and plans to put back what a generator lacks of it. */
record Restorer(SignalGenerator generator, Conduit.Source conduits, Path archive) {

    Plan plan() {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            return plan(checked(zip));
        } catch (NoSuchFileException e) {
            throw Words.cannot("read", archive, e);
        } catch (IOException e) {
            throw new BadInputException(
                    archive + " cannot be restored: " + Words.reason(e)
                            + ". Nothing was changed. Use another copy of the backup.",
                    e);
        }
    }

    private static Manifest checked(ZipFile zip) throws IOException {
        Manifest manifest = Manifest.read(zip);
        byte[] part = new byte[64 * 1024];
        for (Manifest.Item item : manifest.files()) {
            MessageDigest digest = Manifest.digest();
            long bytes = 0;
            try (InputStream in = Manifest.open(zip, item.entry())) {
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

    private Plan plan(Manifest manifest) {
        Connection connection = generator.connection();
        Shelves shelves = new Shelves(generator);
        Schedule plan = new Schedule(generator, conduits);
        plan.allowNoLoss();
        if (!manifest.identity().model().equalsIgnoreCase(generator.identity().model())) {
            plan.object("The backup is of an " + manifest.identity().model() + ", and this is an "
                    + generator.identity().model());
        }
        manifest.unread()
                .keySet()
                .forEach(name ->
                        connection.listener().note(name + " is not in the backup, because it could not be read then"));
        List<Parcel> parcels = parcels(manifest, shelves.directories());
        shelves.requireRoom(parcels.stream()
                .collect(Collectors.toMap(Parcel::file, parcel -> parcel.data().length())));
        try (Conduit conduit = conduits.open()) {
            for (Parcel parcel : parcels) {
                Parcel.Standing standing = parcel.standing(shelves, conduit);
                if (standing == Parcel.Standing.SAME) {
                    plan.keep(parcel.file());
                } else {
                    plan.checkPlayer(shelves, parcel.file());
                    // Cleared markers or a deleted header are a change too, because a restore leaves no half file.
                    plan.add(
                            new Plan.Step(
                                    Plan.Action.SEND,
                                    parcel.file().toString(),
                                    parcel.bytes(),
                                    standing != Parcel.Standing.ABSENT),
                            Optional.of(parcel.file()).filter(file -> !FileReplacer.usesTemporaryName(file)),
                            (open, moved) -> restore(parcel, shelves, open.get(), moved));
                }
            }
        }
        return plan;
    }

    private static void restore(Parcel parcel, Shelves shelves, Conduit conduit, LongConsumer moved) {
        Directory directory = parcel.file().directory();
        // Encrypting twice need not give the same bytes.
        Optional<LongConsumer> verified =
                directory.destination() == directory ? Optional.of(part -> {}) : Optional.empty();
        shelves.replacer(directory, true).writeWhole(parcel.upload(conduit, moved, verified));
    }

    /** In the order of the directories, with each waveform's markers and header behind it. */
    private List<Parcel> parcels(Manifest manifest, List<Directory> order) {
        Map<RemoteFile, Block> left = new LinkedHashMap<>();
        for (Manifest.Item item : manifest.files()) {
            if (order.contains(item.file().directory().destination())) {
                left.put(item.file(), new LazyBlock(item.bytes(), () -> entry(item.entry())));
            } else {
                generator
                        .connection()
                        .listener()
                        .note(item.file() + " is left out, because this generator has no such directory");
            }
        }
        List<Parcel> parcels = new ArrayList<>();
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
                parcels.add(new Parcel(file, parts));
            }
        }
        return parcels;
    }

    private InputStream entry(String name) throws IOException {
        ZipFile zip = new ZipFile(archive.toFile());
        try {
            return new FilterInputStream(Manifest.open(zip, name)) {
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
