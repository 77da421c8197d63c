package io.sigdock.files.play;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.SequenceDialect;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Connection;
import io.sigdock.files.catalog.BasebandLimits;
import io.sigdock.files.catalog.CrestFactors;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.files.transfer.Blocks;
import io.sigdock.files.transfer.FileReplacer;
import io.sigdock.files.transfer.FileTransfer;
import io.sigdock.files.transfer.OutgoingFile;
import io.sigdock.support.scpi.RejectedCommands;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;

/** A waveform or a sequence whose samples sigdock has read, and downloads. */
final class SignalSource implements PlaySource {
    private static final int FULL_SCALE_PERCENT = 100;

    private final GeneratorMemory memory;
    private final WaveformFileSet files;
    private final PlayOptions options;
    private final Frequency rate;
    private final Decibels crestFactor;
    private final FileTransfer transfer;

    SignalSource(GeneratorMemory memory, WaveformFileSet files, PlayOptions options, FileTransfer.Source transfers) {
        this.memory = memory;
        this.files = files;
        this.options = options;
        rate = options.sampleRate().orElseGet(files::sampleRate);
        crestFactor = CrestFactors.of(files.segments().values());
        memory.requireOfModel(Capability.PLAY);
        transfer = transfers.open(memory);
    }

    @Override
    public RemoteFile file() {
        return files.top();
    }

    @Override
    public Optional<Decibels> crestFactor() {
        return Optional.of(crestFactor);
    }

    @Override
    public Optional<Frequency> sampleRate() {
        return Optional.of(rate);
    }

    @Override
    public Map<String, Long> sizes(BasebandLimits baseband) {
        return files.sizes();
    }

    @Override
    public List<Finding> check(BasebandLimits baseband) {
        ArbSetupCommands.requireGateOpens(options, files.usedMarkers());
        NameCollisions collisions = new NameCollisions(memory, baseband);
        collisions.requireOwnSequences(files, options.settings().forced());
        List<Finding> warnings = new ArrayList<>(collisions.warnings(files.madeUpNames()));
        if (!files.usedMarkers().isEmpty() && !memory.capabilities().has(Capability.MARKERS)) {
            warnings.add(new Finding(
                    "no-markers", "the markers are left out, because this " + baseband.model() + " cannot use them"));
        }
        if (files.runtimeScaling() < FULL_SCALE_PERCENT && !memory.commands().hasCommand(CommandKey.RUNTIME_SCALING)) {
            warnings.add(new Finding(
                    "may-over-range",
                    "the peaks between samples may exceed the DAC's range, and this " + baseband.model()
                            + " has no runtime scaling. Use --scale auto"));
        }
        return warnings;
    }

    @Override
    public void load(BasebandLimits baseband, Map<String, Long> sizes) {
        Connection connection = memory.connection();
        List<OutgoingFile> outgoing = files.segments().entrySet().stream()
                .map(segment -> OutgoingFile.of(memory.dialect().player(), segment.getValue(), rate, segment.getKey()))
                .toList();
        long total = outgoing.stream().mapToLong(OutgoingFile::bytes).sum();
        LongConsumer sent = Blocks.meter(options.progress(), "Downloading", total);
        Optional<LongConsumer> verified =
                options.verify() ? Optional.of(Blocks.meter(options.progress(), "Verifying", total)) : Optional.empty();
        files.sequences().keySet().forEach(sequence -> CrestFactors.forget(connection, sequence));

        new FileReplacer(memory, baseband.catalog())
                .write(outgoing.stream()
                        .map(file -> file.upload(transfer, sent, verified))
                        .toList());

        files.segments()
                .forEach((file, waveform) -> connection
                        .gate()
                        .recordCrestFactor(file.name(), Optional.of(CrestFactors.of(List.of(waveform)))));
        connection.gate().recordCrestFactor(file().name(), crestFactor());
        files.sequences().forEach(new SequenceWriter(memory, baseband.sequences())::write);
    }

    @Override
    public ArbStarter.Setup setup(ArbSetupCommands commands) {
        return commands.forSignal(files, rate);
    }

    @Override
    public void saveSettings() {
        if (!files.sequences().isEmpty()) {
            memory.dialect()
                    .sequences()
                    .flatMap(SequenceDialect::saveSettings)
                    .flatMap(command ->
                            RejectedCommands.of(() -> memory.connection().write(command)))
                    .ifPresent(rejection -> memory.connection().listener().note(ArbStarter.NO_HEADERS));
        }
    }

    @Override
    public void close() {
        transfer.close();
    }
}
