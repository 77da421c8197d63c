package io.sigdock.files;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.support.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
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
        UNFINISHED,
        DIFFERENT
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

    /** Reads back as much as it takes to tell. */
    Standing standing(Shelves shelves, Conduit conduit) {
        if (!shelves.has(file)) {
            return Standing.ABSENT;
        }
        Standing worst = Standing.SAME;
        for (Map.Entry<RemoteFile, Block> part : parts.entrySet()) {
            boolean companion = !part.getKey().equals(file);
            Standing found = !shelves.has(part.getKey())
                    ? Standing.UNFINISHED
                    : conduit.compareIfReadable(part.getKey(), part.getValue())
                            .map(comparison -> comparison.isSame()
                                    ? Standing.SAME
                                    : comparison.isStart() || (companion && comparison.isBlank())
                                            ? Standing.UNFINISHED
                                            : Standing.DIFFERENT)
                            .orElse(Standing.DIFFERENT);
            if (found == Standing.DIFFERENT) {
                return found;
            }
            worst = found == Standing.SAME ? worst : found;
        }
        return worst;
    }

    /** An old waveform is deleted first, so that its header cannot stay with the new one. */
    void send(Connection connection, Conduit conduit, Optional<Long> oldBytes, LongConsumer moved) {
        boolean waveform = file.directory().holdsWaveforms();
        if (oldBytes.isPresent() && waveform) {
            connection.write(":MEM:DEL " + Names.quoted(file));
        }
        CrestFactors.forget(connection, file);
        AbortedTransfer.cleaningUp(
                connection,
                file,
                oldBytes.filter(bytes -> !waveform),
                () -> parts.forEach((part, data) -> conduit.write(part, Blocks.counted(data, moved))));
    }
}
