package io.sigdock.files.play;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Launch;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.Playback;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.ChangeReport;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.sweep.Trigger;
import io.sigdock.api.waveform.Sequence;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.files.catalog.BasebandLimits;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.files.catalog.TemporaryFiles;
import io.sigdock.files.transfer.FileTransfer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** Plays waveforms, sequences, stored files and encrypted files. {@link #play(GeneratorMemory, PlaySource, AlcPlan)} has the steps. */
record ArbPlayer(Connection connection, SignalGenerator generator, FileTransfer.Source transfers)
        implements WaveformPlayer {

    private record Played(String name, Frequency sampleRate, int runtimeScaling, boolean verified, OutputState output)
            implements Playback {}

    @Override
    public Playback play(Waveform waveform, PlayOptions options) {
        GeneratorMemory memory = new GeneratorMemory(generator);
        AlcPlan alc = AlcPlan.of(new Sequence.Segment(waveform, Optional.empty()), options);
        WaveformFileSet files = WaveformFileSet.of(alc.marking().apply(waveform), options, memory);
        try (PlaySource source = new SignalSource(memory, files, alc.options(), transfers)) {
            return play(memory, source, alc);
        }
    }

    @Override
    public Playback play(Sequence sequence, PlayOptions options) {
        GeneratorMemory memory = new GeneratorMemory(generator);
        AlcPlan alc = AlcPlan.of(sequence, options);
        WaveformFileSet files = WaveformFileSet.of(alc.marked(sequence), options, memory);
        try (PlaySource source = new SignalSource(memory, files, alc.options(), transfers)) {
            return play(memory, source, alc);
        }
    }

    @Override
    public Playback playEncrypted(Path file, PlayOptions options) {
        GeneratorMemory memory = new GeneratorMemory(generator);
        try (PlaySource source = new EncryptedSource(memory, file, options, transfers)) {
            return play(memory, source, AlcPlan.withoutSamples(options));
        }
    }

    @Override
    public Playback playStored(RemoteFile file, PlayOptions options) {
        GeneratorMemory memory = new GeneratorMemory(generator);
        return play(memory, new StoredSource(memory, file, options), AlcPlan.withoutSamples(options));
    }

    private Playback play(GeneratorMemory memory, PlaySource source, AlcPlan alc) {
        PlayOptions options = alc.options();
        RemoteFile file = source.file();
        boolean isSequence = file.directory() == Directory.SEQ;
        requirePossibleLaunch(options, isSequence);

        // 1. Take the output gate. From here on, an off cancels this play's on.
        return connection.gate().change(options.settings().rf().orElse(false), () -> {
            requireCapabilities(memory.capabilities(), options, isSequence);

            // 2. Read the output, the leftovers and the memory in one round trip, and check the level against the
            // limits.
            AtomicReference<ChangeReport> report = new AtomicReference<>(ChangeReport.EMPTY);
            List<String> queries = new ArrayList<>(BasebandLimits.queries(memory, isSequence));
            AlcPlan.query(memory).ifPresent(queries::add);
            SignalGenerator.Change change = generator.prepareForWaveform(
                    options.settings().withReportTo(report::set), source.crestFactor(), queries);
            BasebandLimits baseband = BasebandLimits.of(memory, isSequence, change::answer);

            // 3. Refuse all that cannot work, while the generator is still unchanged.
            source.sampleRate().ifPresent(baseband::requireClock);
            Map<String, Long> sizes = source.sizes(baseband);
            baseband.requireRoom(sizes);
            Optional<NonVolatileCopy> copy =
                    options.store() ? Optional.of(NonVolatileCopy.checked(memory, sizes, options)) : Optional.empty();
            List<Finding> warnings = new ArrayList<>(source.check(baseband));
            alc.warning(memory, change::answer).ifPresent(bursty -> warnings.add(0, bursty));
            warnings.forEach(warning -> connection.listener().note("WARNING: " + warning.text()));

            // 4. Switch RF off, stop the player and make room, in one message.
            List<String> stop = new ArrayList<>(List.of(memory.commands().command(CommandKey.PLAYER, "OFF")));
            stop.addAll(TemporaryFiles.deletions(memory, baseband.catalog()));
            baseband.sequences().ifPresent(sequences -> stop.addAll(TemporaryFiles.deletions(memory, sequences)));
            stop.addAll(source.deletionsForRoom(baseband, sizes));
            AtomicReference<ArbStarter.Running> started = new AtomicReference<>();
            OutputState output = change.applyAfter(stop, () -> {
                // 5. Download, and check the sizes in the catalog or every byte.
                source.load(baseband, sizes);
                // 6. Select the file, set the player up, start it and read all that back.
                started.set(new ArbStarter(memory, file).start(source.setup(new ArbSetupCommands(memory, options))));
                // 7. Keep the settings, and a copy if one was asked for.
                source.saveSettings();
                copy.ifPresent(NonVolatileCopy::write);
            });
            // 8. applyAfter has set frequency and level, and has switched RF on last, only if all else succeeded.

            options.settings().reportTo().accept(withWarnings(requireNonNull(report.get()), warnings));
            ArbStarter.Running running = requireNonNull(started.get());
            return new Played(file.name(), running.clock(), running.scaling(), options.verify(), output);
        });
    }

    private static void requirePossibleLaunch(PlayOptions options, boolean isSequence) {
        if (options.launch() == Launch.ADVANCE && !isSequence) {
            throw new BadInputException("Only a sequence can be advanced step by step. Choose another launch.");
        }
        if (options.launch() == Launch.GATED && options.trigger() != Trigger.EXTERNAL) {
            throw new BadInputException("Only the external input can gate the player.");
        }
    }

    private void requireCapabilities(Capabilities capabilities, PlayOptions options, boolean isSequence) {
        capabilities.require(Capability.PLAY);
        if (isSequence) {
            capabilities.require(Capability.SEQUENCES);
        }
        if (options.verify() && connection.via().isEmpty()) {
            capabilities.require(Capability.READ_FILES);
        }
        if (options.store()) {
            capabilities.require(Capability.STORED_WAVEFORMS);
        }
        if (options.launch() != Launch.FREE_RUN) {
            capabilities.require(Capability.TRIGGERED_PLAY);
        }
        if (options.blanking().isPresent()
                || options.alcHold().isPresent()
                || !options.inverted().isEmpty()) {
            capabilities.require(Capability.MARKERS);
        }
    }

    private static ChangeReport withWarnings(ChangeReport report, List<Finding> warnings) {
        return new ChangeReport(
                report.leftovers(),
                report.cleaned(),
                Stream.concat(warnings.stream(), report.warnings().stream()).toList(),
                report.readBack());
    }
}
