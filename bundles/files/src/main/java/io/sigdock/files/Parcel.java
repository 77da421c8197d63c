package io.sigdock.files;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.support.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;

/** A file on its way to a generator. A waveform's markers and header follow it in {@code parts}. */
record Parcel(RemoteFile file, Map<RemoteFile, Block> parts) {
    private static final int LEAST_SAMPLES = 60;
    private static final Pattern NEEDS_CONVERTING =
            Pattern.compile("(?i).*\\.(sigmf.*|csv|txt|mat|npy|wav|wv|iqw|tar|cfile|[cfs][cfsu]\\d+)");

    /** What the generator has in a parcel's place. */
    enum Standing {
        ABSENT,
        SAME,
        /** The same, but without a header or with markers that are never high. Sending it loses no data. */
        UNMARKED,
        DIFFERENT
    }

    static Parcel of(Waveform waveform, RemoteFile file) {
        Map<RemoteFile, Block> parts = new LinkedHashMap<>(Map.of(file, waveform));
        waveform.markers().ifPresent(markers -> parts.put(file.in(Directory.MKR1), markers));
        return new Parcel(file, parts);
    }

    static Parcel of(Path local, RemoteFile file) {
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
                Path beside = Names.beside(local, companion);
                if (Files.exists(beside)) {
                    parts.put(file.in(companion), Blocks.of(beside));
                }
            }
            Block markers = parts.get(file.in(file.directory().companions().get(0)));
            if (markers != null && markers.length() != samples) {
                throw new BadInputException(
                        local + " has " + Words.count(samples) + " samples, but its marker file has "
                                + Words.count(markers.length()) + " bytes. Correct or remove that.");
            }
        }
        return new Parcel(file, parts);
    }

    Block data() {
        return requireNonNull(parts.get(file));
    }

    long bytes() {
        return parts.values().stream().mapToLong(Block::length).sum();
    }

    /** Compares every byte of every part. */
    Standing standing(Shelves shelves, Conduit conduit) {
        if (!shelves.has(file)) {
            return Standing.ABSENT;
        }
        boolean unmarked = false;
        for (Map.Entry<RemoteFile, Block> part : parts.entrySet()) {
            if (!shelves.has(part.getKey())) {
                unmarked = true;
                continue;
            }
            Optional<Comparison> found = conduit.compareIfReadable(part.getKey(), part.getValue());
            if (found.filter(Comparison::isSame).isEmpty()) {
                if (part.getKey().equals(file)
                        || found.filter(Comparison::isBlank).isEmpty()) {
                    return Standing.DIFFERENT;
                }
                unmarked = true;
            }
        }
        return unmarked ? Standing.UNMARKED : Standing.SAME;
    }

    /** With {@code verified}, every byte is read back before an old file gives way. */
    Upload upload(Conduit conduit, LongConsumer sent, Optional<LongConsumer> verified) {
        Consumer<RemoteFile> send = name -> {
            // I and Q first, because writing them zeroes the markers.
            if (file.directory().name().contains("ARB")) {
                // The I file of an E443xB pair shows nowhere until its Q file has come.
                conduit.write(name, Blocks.counted(data(), sent));
            } else {
                conduit.writeChecked(name, Blocks.counted(data(), sent));
            }
            sendCompanions(conduit, name, sent);
            verified.ifPresent(read -> parts.forEach((part, data) ->
                    conduit.compare(name.in(part.directory()), data, read).requireSame(part)));
        };
        return new Upload(file, data().length(), true, send, () -> sendCompanions(conduit, file, sent));
    }

    private void sendCompanions(Conduit conduit, RemoteFile name, LongConsumer sent) {
        parts.forEach((part, data) -> {
            if (!part.equals(file)) {
                conduit.write(name.in(part.directory()), Blocks.counted(data, sent));
            }
        });
    }
}
