package io.sigdock.files.play;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.files.catalog.BasebandLimits;
import io.sigdock.files.catalog.FileNames;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.files.transfer.Blocks;
import io.sigdock.files.transfer.FileReplacer;
import io.sigdock.files.transfer.FileTransfer;
import io.sigdock.files.transfer.Upload;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A Signal Studio file, which is sent unchanged for the generator to decrypt. */
final class EncryptedSource implements PlaySource {
    // Four bytes of I and Q, and one of markers.
    private static final int FILE_BYTES_PER_SAMPLE = 5;

    private final GeneratorMemory memory;
    private final Path local;
    private final PlayOptions options;
    private final Block data;
    private final RemoteFile file;
    private final FileTransfer transfer;

    EncryptedSource(GeneratorMemory memory, Path local, PlayOptions options, FileTransfer.Source transfers) {
        if (options.verify()) {
            throw new BadInputException("An encrypted file cannot be read back. Leave out --verify.");
        }
        this.memory = memory;
        this.local = local;
        this.options = options;
        data = Blocks.of(local);
        file = memory.names()
                .newWaveform(options.name(), local, memory.connection().listener());
        memory.requireOfModel(Capability.PLAY);
        memory.requireOfModel(Capability.ENCRYPTED_WAVEFORMS);
        transfer = transfers.open(memory);
    }

    @Override
    public RemoteFile file() {
        return file;
    }

    @Override
    public Optional<Decibels> crestFactor() {
        return Optional.empty();
    }

    @Override
    public Optional<Frequency> sampleRate() {
        return options.sampleRate();
    }

    private long sampleBytes() {
        return data.length() / FILE_BYTES_PER_SAMPLE * Waveform.BYTES_PER_SAMPLE;
    }

    @Override
    public Map<String, Long> sizes(BasebandLimits baseband) {
        return Map.of(file.name(), sampleBytes());
    }

    @Override
    public List<Finding> check(BasebandLimits baseband) {
        return new NameCollisions(memory, baseband)
                .warnings(FileNames.isMadeUp(file, options.name(), local) ? List.of(file) : List.of());
    }

    @Override
    public void load(BasebandLimits baseband, Map<String, Long> sizes) {
        Block counted = Blocks.counted(data, Blocks.meter(options.progress(), "Downloading", data.length()));
        new FileReplacer(memory, baseband.catalog())
                .write(List.of(Upload.of(
                        file.in(Directory.SWFM1), sampleBytes(), name -> transfer.writeChecked(name, counted))));
    }

    @Override
    public void close() {
        transfer.close();
    }
}
