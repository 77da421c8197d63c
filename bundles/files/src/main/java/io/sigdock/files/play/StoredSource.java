package io.sigdock.files.play;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.files.catalog.BasebandLimits;
import io.sigdock.files.catalog.FreeSpaceCheck;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.files.catalog.TemporaryFiles;
import io.sigdock.files.transfer.FileReplacer;
import io.sigdock.files.transfer.RemoteCopier;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A waveform or a sequence that is on the generator already. Its parts are copied into volatile memory if need be. */
record StoredSource(GeneratorMemory memory, RemoteFile stored, PlayOptions options) implements PlaySource {
    StoredSource {
        if (!stored.directory().holdsWaveforms() && stored.directory() != Directory.SEQ) {
            throw new BadInputException("Only a file in WFM1, NVWFM or SEQ can be played, not " + stored + ".");
        }
        if (TemporaryFiles.isTemporary(stored.name())) {
            throw new BadInputException(stored + " is left from a download that broke off. Send the signal again.");
        }
        if (options.verify() || options.store() || options.name().isPresent()) {
            throw new BadInputException(
                    stored + " is on the generator already. Leave out --verify, --store and --name.");
        }
        memory.requireOfModel(Capability.PLAY);
        if (stored.directory() == Directory.NVWFM) {
            memory.requireOfModel(Capability.STORED_WAVEFORMS);
        }
    }

    @Override
    public RemoteFile file() {
        return stored.directory() == Directory.NVWFM ? stored.in(Directory.WFM1) : stored;
    }

    @Override
    public Optional<Decibels> crestFactor() {
        return memory.connection().gate().crestFactor(stored.name());
    }

    @Override
    public Optional<Frequency> sampleRate() {
        return options.sampleRate();
    }

    @Override
    public Map<String, Long> sizes(BasebandLimits baseband) {
        return new StoredParts(memory, baseband.catalog()).toLoad(stored);
    }

    /** A copy replaces a waveform with its markers and header, so the old one is deleted first only for its room. */
    @Override
    public List<String> deletionsForRoom(BasebandLimits baseband, Map<String, Long> sizes) {
        FreeSpaceCheck space = new FreeSpaceCheck(baseband.catalog(), baseband.storage());
        if (sizes.values().stream().mapToLong(space::needed).sum() <= space.freeBytes()) {
            return List.of();
        }
        List<RemoteFile> replaced = sizes.keySet().stream()
                .filter(name -> baseband.catalog().size(name).isPresent())
                .map(name -> new RemoteFile(Directory.WFM1, name))
                .toList();
        replaced.forEach(file -> memory.connection().listener().note(FileReplacer.noRoomForBoth(file)));
        return replaced.stream().map(memory::deletion).toList();
    }

    @Override
    public void load(BasebandLimits baseband, Map<String, Long> sizes) {
        for (String name : sizes.keySet()) {
            RemoteCopier.copy(memory, new RemoteFile(Directory.NVWFM, name), new RemoteFile(Directory.WFM1, name));
        }
    }
}
