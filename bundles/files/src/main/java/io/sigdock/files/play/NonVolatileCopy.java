package io.sigdock.files.play;

import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.WaveformStorage;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.files.catalog.FreeSpaceCheck;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.files.catalog.TemporaryFiles;
import io.sigdock.files.transfer.RemoteCopier;
import io.sigdock.support.OverwritePolicy;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The copies that {@code --store} makes of the waveforms in volatile memory. */
record NonVolatileCopy(GeneratorMemory memory, Set<String> names, Listing stored) {
    private static final WaveformStorage STORAGE = new WaveformStorage(Waveform.BYTES_PER_SAMPLE, 0, false);

    /** Refuses copies that do not fit, or that would replace a file without force. */
    static NonVolatileCopy checked(GeneratorMemory memory, Map<String, Long> sizes, PlayOptions options) {
        Listing stored = memory.list(Directory.NVWFM);
        OverwritePolicy.requireForce(
                sizes.keySet().stream()
                        .filter(name -> stored.size(name).isPresent())
                        .findFirst()
                        .map(name -> "NVWFM:" + name + " exists"),
                options.settings().forced(),
                "Choose another --name, or replace it with --force.");
        FreeSpaceCheck.require(stored, STORAGE, sizes);
        return new NonVolatileCopy(memory, new TreeSet<>(sizes.keySet()), stored);
    }

    void write() {
        TemporaryFiles.delete(memory, stored);
        for (String name : names) {
            RemoteCopier.copy(memory, new RemoteFile(Directory.WFM1, name), new RemoteFile(Directory.NVWFM, name));
        }
    }
}
