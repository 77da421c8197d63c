package io.sigdock.simulator.device.memory;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.simulator.device.model.Hardware;
import io.sigdock.simulator.scpi.BlockData;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** A generator's files, with a real generator's rules for size, protection and locking. */
public final class Memory {

    private static final int MAX_FILES = 8192;
    private static final int MIN_WAVEFORM_BYTES = 240;

    private record Stored(BlockData data, boolean readable) {}

    private final Hardware hardware;
    private final Map<FileName, Stored> files = new LinkedHashMap<>();
    private Predicate<FileName> playing = file -> false;

    public Memory(Hardware hardware) {
        this.hardware = hardware;
    }

    public static ScpiError notFound() {
        return new ScpiError(-256, "File name not found");
    }

    public static ScpiError invalid() {
        return new ScpiError(629, "File format invalid");
    }

    public void lockWhile(Predicate<FileName> isPlaying) {
        playing = isPlaying;
    }

    public boolean exists(FileName file) {
        return files.containsKey(file);
    }

    void write(FileName file, BlockData data, boolean unprotected) {
        boolean waveform = file.directory().holdsWaveforms();
        // The ESG and PSG take only an even number of samples.
        if (waveform && (data.size() < MIN_WAVEFORM_BYTES || data.size() % (hardware.isMxg() ? 4 : 8) != 0)) {
            throw invalid();
        }
        keep(file, data, unprotected);
    }

    /** Writes data that the generator made itself, and releases the caller's reference to it. */
    public void take(FileName file, BlockData data) {
        try {
            write(file, data, true);
        } finally {
            data.release();
        }
    }

    /** Writes a PRAM file. It is stored with the waveforms, but may have any number of words. */
    public void takePram(FileName file, BlockData words) {
        try {
            keep(file, words, true);
        } finally {
            words.release();
        }
    }

    public void writeText(FileName file, String text) {
        take(file, BlockData.of(text.getBytes(ISO_8859_1)));
    }

    /** Even while it plays. */
    public void rewriteText(FileName file, String text) {
        put(file, new Stored(BlockData.of(text.getBytes(ISO_8859_1)), true));
    }

    public String text(FileName file) {
        return new String(peek(file).bytes(), ISO_8859_1);
    }

    /** Even if it is protected. */
    public BlockData peek(FileName file) {
        return find(file).data();
    }

    void protect(FileName file) {
        files.put(file, new Stored(peek(file), false));
    }

    private void keep(FileName file, BlockData data, boolean unprotected) {
        boolean waveform = file.directory().holdsWaveforms();
        requireHardware(file.directory());
        requireIdle(file);
        long freed =
                exists(file) ? footprint(file.directory(), find(file).data().size()) : 0;
        boolean tooMany = !exists(file) && in(file.directory()).size() >= MAX_FILES;
        if (tooMany || footprint(file.directory(), data.size()) > free(file.directory()) + freed) {
            throw new ScpiError(-321, "Out of memory");
        }
        put(file, new Stored(data.retain(), unprotected || !waveform || hardware.isMxg()));
        if (waveform) {
            put(file.companions().get(0), new Stored(BlockData.zeros(data.size() / 4), true));
        }
    }

    BlockData read(FileName file) {
        Stored stored = find(file);
        if (!stored.readable()) {
            throw new ScpiError(221, "Access denied;the file was not downloaded as unprotected.");
        }
        return stored.data();
    }

    public void copy(FileName from, FileName to) {
        Stored source = find(from);
        if (from.equals(to)) {
            return;
        }
        keep(to, source.data(), true);
        files.put(to, new Stored(source.data(), source.readable()));
        for (int n = 0; n < Math.min(from.companions().size(), to.companions().size()); n++) {
            Stored companion = files.get(from.companions().get(n));
            if (companion != null) {
                put(to.companions().get(n), new Stored(companion.data().retain(), true));
            } else {
                remove(to.companions().get(n));
            }
        }
    }

    /** Within a directory it only renames, which takes no room. Returns the file's size. */
    public long move(FileName from, FileName to) {
        if (from.directory() != to.directory()) {
            copy(from, to);
            return delete(from);
        }
        long size = peek(from).size();
        requireIdle(from);
        requireIdle(to);
        rename(from, to);
        for (int n = 0; n < from.companions().size(); n++) {
            rename(from.companions().get(n), to.companions().get(n));
        }
        return size;
    }

    private void rename(FileName from, FileName to) {
        remove(to);
        Stored moved = files.remove(from);
        if (moved != null) {
            files.put(to, moved);
        }
    }

    /** Returns the file's size. */
    public long delete(FileName file) {
        long size = peek(file).size();
        requireIdle(file);
        remove(file);
        file.companions().forEach(this::remove);
        return size;
    }

    /** Returns the size of the files together. */
    public long deleteAll(Directory directory) {
        in(directory).forEach(this::requireIdle);
        return in(directory).stream().mapToLong(this::delete).sum();
    }

    public void wipe() {
        List.copyOf(files.keySet()).forEach(this::remove);
    }

    /** {@code used,free}, then {@code "name,type,size"} for each file. */
    public String catalog(Directory directory) {
        requireHardware(directory);
        return catalog(directory, in(directory));
    }

    /** Every file, with the bytes used and free in the stored memory. */
    public String catalogAll() {
        return catalog(Directory.BIN, List.copyOf(files.keySet()));
    }

    private String catalog(Directory directory, List<FileName> listed) {
        List<String> entries = listed.stream()
                .map(file -> Reply.quote(file.name() + "," + file.directory() + ","
                        + find(file).data().size()))
                .toList();
        return used(directory) + "," + free(directory) + "," + (entries.isEmpty() ? "\"\"" : String.join(",", entries));
    }

    List<FileName> in(Directory directory) {
        return files.keySet().stream()
                .filter(file -> file.directory() == directory)
                .toList();
    }

    private long free(Directory directory) {
        return (directory.isVolatile() ? hardware.waveformBytes() : hardware.storedBytes()) - used(directory);
    }

    private long used(Directory directory) {
        return files.entrySet().stream()
                .filter(file -> file.getKey().directory().isVolatile() == directory.isVolatile())
                .mapToLong(file -> footprint(
                        file.getKey().directory(), file.getValue().data().size()))
                .sum();
    }

    // Volatile markers and headers are counted with their waveform.
    private long footprint(Directory directory, long size) {
        if (directory.isVolatile() && directory != Directory.WFM1) {
            return 0;
        }
        long bytes = directory == Directory.WFM1 && hardware.isMxg() ? size / 4 * 5 + 512 : size;
        return -Math.floorDiv(-bytes, 1024) * 1024;
    }

    private void requireHardware(Directory directory) {
        if (!directory.existsOn(hardware)) {
            throw new ScpiError(-241, "Hardware missing");
        }
    }

    private void requireIdle(FileName file) {
        if (playing.test(file)) {
            throw new ScpiError(224, "Text file busy;the waveform is playing.");
        }
    }

    private Stored find(FileName file) {
        return Optional.ofNullable(files.get(file)).orElseThrow(Memory::notFound);
    }

    private void put(FileName file, Stored stored) {
        remove(file);
        files.put(file, stored);
    }

    private void remove(FileName file) {
        Stored old = files.remove(file);
        if (old != null) {
            old.data().release();
        }
    }
}
