package io.sigdock.files.transfer;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.dialect.PlayerDialect;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.files.catalog.CatalogCache;
import io.sigdock.files.catalog.FileNames;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.support.MessageText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;

/** A file to send to a generator. A waveform's markers and header follow it in {@code parts}. */
public record OutgoingFile(RemoteFile file, Map<RemoteFile, Block> parts) {
    private static final int LEAST_SAMPLES = 60;
    private static final Pattern NEEDS_CONVERTING =
            Pattern.compile("(?i).*\\.(sigmf.*|csv|txt|mat|npy|wav|wv|iqw|tar|cfile|[cfs][cfsu]\\d+)");

    /** How the generator's file of the same name compares with this one. */
    public enum RemoteFileState {
        ABSENT,
        SAME,
        /** The same, but without a header or with markers that are never high. Sending it loses no data. */
        UNMARKED,
        DIFFERENT
    }

    /** A waveform in its family's encoding. */
    public static OutgoingFile of(PlayerDialect dialect, Waveform waveform, Frequency rate, RemoteFile file) {
        Map<RemoteFile, Block> parts = new LinkedHashMap<>(Map.of(file, dialect.encode(waveform, rate)));
        dialect.markerFile(waveform).ifPresent(markers -> parts.put(file.in(Directory.MKR1), markers));
        return new OutgoingFile(file, parts);
    }

    public static OutgoingFile of(GeneratorMemory memory, Path local, RemoteFile file) {
        Block data = Blocks.of(local);
        Map<RemoteFile, Block> parts = new LinkedHashMap<>(Map.of(file, data));
        if (file.directory().holdsWaveforms()) {
            long samples = data.length() / Waveform.BYTES_PER_SAMPLE;
            if (NEEDS_CONVERTING.matcher(local.toString()).matches()
                    || data.length() % (2 * Waveform.BYTES_PER_SAMPLE) != 0
                    || samples < LEAST_SAMPLES) {
                throw new BadInputException(
                        local
                                + " is not in the generator's format, with an even number of at least 60 samples. Use 'sigdock wave convert' first, or 'sigdock play --store'.");
            }
            for (Directory companion : file.directory().companions()) {
                Path beside = FileNames.beside(local, companion);
                if (!Files.exists(beside)) {
                    continue;
                }
                if (memory.companions(file.directory()).contains(companion)) {
                    parts.put(file.in(companion), Blocks.of(beside));
                } else {
                    memory.connection()
                            .listener()
                            .note("WARNING: " + beside + " is left out, because this generator has no " + companion);
                }
            }
            Block markers = parts.get(file.in(file.directory().companions().get(0)));
            if (markers != null && markers.length() != samples) {
                throw new BadInputException(
                        local + " has " + MessageText.count(samples) + " samples, but its marker file has "
                                + MessageText.count(markers.length()) + " bytes. Correct or remove that.");
            }
        }
        return new OutgoingFile(file, parts);
    }

    public Block data() {
        return requireNonNull(parts.get(file));
    }

    public long bytes() {
        return parts.values().stream().mapToLong(Block::length).sum();
    }

    /** Compares every byte of every part. */
    public RemoteFileState stateOnGenerator(CatalogCache catalogs, FileTransfer transfer) {
        if (!catalogs.has(file)) {
            return RemoteFileState.ABSENT;
        }
        boolean unmarked = false;
        for (Map.Entry<RemoteFile, Block> part : parts.entrySet()) {
            if (!catalogs.has(part.getKey())) {
                unmarked = true;
                continue;
            }
            Optional<ContentComparison> found = transfer.compareIfReadable(part.getKey(), part.getValue());
            if (found.filter(ContentComparison::isSame).isEmpty()) {
                if (part.getKey().equals(file)
                        || found.filter(ContentComparison::isBlank).isEmpty()) {
                    return RemoteFileState.DIFFERENT;
                }
                unmarked = true;
            }
        }
        return unmarked ? RemoteFileState.UNMARKED : RemoteFileState.SAME;
    }

    /** With {@code verified}, every byte is read back before an old file is replaced. */
    public Upload upload(FileTransfer transfer, LongConsumer sent, Optional<LongConsumer> verified) {
        Consumer<RemoteFile> send = name -> {
            // I and Q first, because writing them zeroes the markers.
            if (file.directory().name().contains("ARB")) {
                // The I file of an E443xB pair is not listed until its Q file has arrived.
                transfer.write(name, Blocks.counted(data(), sent));
            } else {
                transfer.writeChecked(name, Blocks.counted(data(), sent));
            }
            sendCompanions(transfer, name, sent);
            verified.ifPresent(read -> parts.forEach((part, data) ->
                    transfer.compare(name.in(part.directory()), data, read).requireSame(part)));
        };
        return new Upload(file, data().length(), true, send, () -> sendCompanions(transfer, file, sent));
    }

    private void sendCompanions(FileTransfer transfer, RemoteFile name, LongConsumer sent) {
        parts.forEach((part, data) -> {
            if (!part.equals(file)) {
                transfer.write(name.in(part.directory()), Blocks.counted(data, sent));
            }
        });
    }
}
