package io.sigdock.simulator.device.memory;

import io.sigdock.simulator.device.model.Hardware;
import io.sigdock.simulator.device.model.Timing;
import io.sigdock.simulator.scpi.BlockData;
import io.sigdock.simulator.scpi.PacedStream;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A generator's memory by path, for its FTP server. Failures are thrown as {@link ScpiError}. */
public final class FtpFileSystem {
    private final Object device;
    private final Hardware hardware;
    private final Memory memory;
    private final ConvertingFileAccess files;
    private final Timing timing;

    public FtpFileSystem(Object device, Hardware hardware, Memory memory, ConvertingFileAccess files, Timing timing) {
        this.timing = timing;
        this.device = device;
        this.hardware = hardware;
        this.memory = memory;
        this.files = files;
    }

    /** Sizes by name, with -1 for a directory. Nothing if the path, which ends in a slash, is no directory. */
    public Optional<Map<String, Long>> list(String path) {
        String start = path.toUpperCase(Locale.ROOT);
        List<Directory> below = Stream.of(Directory.values())
                .filter(each -> each.existsOn(hardware) && each.path.startsWith(start))
                .toList();
        Map<String, Long> entries = new TreeMap<>();
        synchronized (device) {
            for (Directory directory : below) {
                if (directory.path.equals(start)) {
                    memory.in(directory.real())
                            .forEach(file ->
                                    entries.put(file.name(), memory.peek(file).size()));
                } else {
                    entries.put(
                            directory.path.substring(start.length(), directory.path.indexOf('/', start.length())), -1L);
                }
            }
        }
        return below.isEmpty() ? Optional.empty() : Optional.of(entries);
    }

    /** A data connection's bytes, at the link's rate. */
    public InputStream paced(InputStream data) {
        return new PacedStream(data, bytes -> timing.delayLink(bytes, false));
    }

    /** The caller releases it. */
    public BlockData read(String path) {
        timing.awaitOperation();
        synchronized (device) {
            return files.read(FileName.parse(path, Directory.BIN));
        }
    }

    public void write(String path, BlockData data) {
        timing.awaitOperation();
        synchronized (device) {
            files.write(FileName.parse(path, Directory.BIN), data, true);
            timing.spend(Timing.Operation.STORE, data.size());
        }
        timing.awaitOperation();
    }

    public void delete(String path) {
        timing.awaitOperation();
        synchronized (device) {
            timing.spend(Timing.Operation.DELETE, memory.delete(FileName.parse(path, Directory.BIN)));
        }
        timing.awaitOperation();
    }
}
