package io.sigdock.files.play;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Launch;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.Playback;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.generator.ChangeReport;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.sweep.Trigger;
import io.sigdock.api.waveform.Sequence;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.files.catalog.BasebandLimits;
import io.sigdock.files.catalog.Catalog;
import io.sigdock.files.catalog.FileNames;
import io.sigdock.files.catalog.FreeSpaceCheck;
import io.sigdock.files.store.OutgoingFile;
import io.sigdock.files.transfer.Blocks;
import io.sigdock.files.transfer.FileReplacer;
import io.sigdock.files.transfer.FileTransfer;
import io.sigdock.files.transfer.RemoteCopier;
import io.sigdock.files.transfer.TemporaryFiles;
import io.sigdock.files.transfer.Upload;
import io.sigdock.support.OverwritePolicy;
import io.sigdock.support.scpi.RejectedCommands;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Plays: check everything, stop, download, select, set up, start. */
record ArbPlayer(Connection connection, SignalGenerator generator, FileTransfer.Source conduits)
        implements WaveformPlayer {
    private static final List<String> PRESET_SCALING = List.of(":RAD:ARB:RSC 70");

    private record Played(String name, Frequency sampleRate, int runtimeScaling, boolean verified, OutputState output)
            implements Playback {}

    /** What has passed the checks: the commands that go with switching RF off, and the work to do then. */
    private record Job(List<Finding> warnings, List<String> first, Supplier<ArbStarter.Running> work) {}

    @Override
    public Playback play(Waveform waveform, PlayOptions options) {
        AlcPlan alc = AlcPlan.of(new Sequence.Segment(waveform, Optional.empty()), options);
        return play(WaveformFileSet.of(alc.marking().apply(waveform), options, connection.listener()), alc);
    }

    @Override
    public Playback play(Sequence sequence, PlayOptions options) {
        AlcPlan alc = AlcPlan.of(sequence, options);
        return play(WaveformFileSet.of(alc.marked(sequence), options, connection.listener()), alc);
    }

    private Playback play(WaveformFileSet fileSet, AlcPlan alc) {
        PlayOptions options = alc.options();
        Frequency rate = options.sampleRate().orElseGet(fileSet::sampleRate);
        BasebandLimits.requireVector(generator.model());
        try (FileTransfer transfer = conduits.open()) {
            Optional<Decibels> crestFactor =
                    Optional.of(CrestFactors.of(fileSet.segments().values()));
            return perform(fileSet.top(), alc, crestFactor, (baseband, setup) -> {
                baseband.requireClock(rate);
                baseband.requireRoom(fileSet.sizes());
                setup.requireSense(fileSet.usedMarkers());
                Runnable store = storing(fileSet.sizes(), options);
                NameCollisions collisions = new NameCollisions(connection, baseband);
                collisions.requireOwnSequences(fileSet, options.settings().forced());
                List<String> before = new ArrayList<>();
                fileSet.segments().forEach((file, waveform) -> before.add(setup.header(file, waveform, rate)));
                return new Job(collisions.warnings(fileSet.madeUpNames()), List.of(), () -> {
                    download(transfer, baseband, fileSet, options);
                    connection.gate().recordCrestFactor(fileSet.top().name(), crestFactor);
                    fileSet.sequences().forEach(new SequenceWriter(connection, baseband.sequences())::write);
                    ArbStarter.Running running = new ArbStarter(connection, fileSet.top())
                            .start(
                                    before,
                                    Optional.of(rate),
                                    OptionalInt.of(fileSet.runtimeScaling()),
                                    join(setup.routing(), setup.polarities(fileSet.usedMarkers()), setup.triggering()));
                    if (!fileSet.sequences().isEmpty()) {
                        RejectedCommands.of(() -> connection.write(":RAD:ARB:HEAD:SAVE"))
                                .ifPresent(rejection -> connection.listener().note(ArbStarter.NO_HEADERS));
                    }
                    store.run();
                    return running;
                });
            });
        }
    }

    private void download(
            FileTransfer transfer, BasebandLimits baseband, WaveformFileSet fileSet, PlayOptions options) {
        List<OutgoingFile> parcels = fileSet.segments().entrySet().stream()
                .map(segment -> OutgoingFile.of(segment.getValue(), segment.getKey()))
                .toList();
        long total = parcels.stream().mapToLong(OutgoingFile::bytes).sum();
        LongConsumer sent = Blocks.meter(options.progress(), "Downloading", total);
        Optional<LongConsumer> read = Optional.of(Blocks.meter(options.progress(), "Verifying", total))
                .filter(meter -> options.verify());
        fileSet.sequences().keySet().forEach(sequence -> CrestFactors.forget(connection, sequence));
        new FileReplacer(connection, baseband.storage(), baseband.catalog())
                .write(parcels.stream()
                        .map(outgoing -> outgoing.upload(transfer, sent, read))
                        .toList());
        fileSet.segments()
                .forEach((file, waveform) -> connection
                        .gate()
                        .recordCrestFactor(file.name(), Optional.of(CrestFactors.of(List.of(waveform)))));
    }

    @Override
    public Playback playEncrypted(Path file, PlayOptions options) {
        refuse(options.verify(), "An encrypted file cannot be read back. Leave out --verify.");
        Block data = Blocks.of(file);
        RemoteFile target = FileNames.fresh(
                Directory.WFM1, options.name().orElseGet(() -> FileNames.after(file, connection.listener())));
        BasebandLimits.requireVector(generator.model());
        try (FileTransfer transfer = conduits.open()) {
            return perform(target, AlcPlan.unseen(options), Optional.empty(), (baseband, setup) -> {
                // It holds a marker byte for each sample too.
                long bytes = data.length() / 5 * Waveform.BYTES_PER_SAMPLE;
                options.sampleRate().ifPresent(baseband::requireClock);
                baseband.requireRoom(Map.of(target.name(), bytes));
                Runnable store = storing(Map.of(target.name(), bytes), options);
                List<RemoteFile> madeUp =
                        FileNames.isMadeUp(target, options.name(), file) ? List.of(target) : List.of();
                return new Job(new NameCollisions(connection, baseband).warnings(madeUp), List.of(), () -> {
                    Block counted =
                            Blocks.counted(data, Blocks.meter(options.progress(), "Downloading", data.length()));
                    new FileReplacer(connection, baseband.storage(), baseband.catalog())
                            .write(List.of(Upload.of(
                                    target.in(Directory.SWFM1), bytes, name -> transfer.writeChecked(name, counted))));
                    store.run();
                    return startByHeader(target, setup);
                });
            });
        }
    }

    @Override
    public Playback playStored(RemoteFile file, PlayOptions options) {
        refuse(
                !file.directory().holdsWaveforms() && file.directory() != Directory.SEQ,
                "Only a file in WFM1, NVWFM or SEQ can be played, not " + file + ".");
        refuse(
                TemporaryFiles.isTemporary(file.name()),
                file + " is left from a download that broke off. Send the signal again.");
        refuse(
                options.verify() || options.store() || options.name().isPresent(),
                file + " is on the generator already. Leave out --verify, --store and --name.");
        RemoteFile target = file.directory() == Directory.NVWFM ? file.in(Directory.WFM1) : file;
        return perform(
                target, AlcPlan.unseen(options), connection.gate().crestFactor(file.name()), (baseband, setup) -> {
                    options.sampleRate().ifPresent(baseband::requireClock);
                    Map<String, Long> wanted = new StoredParts(connection, baseband.catalog()).toLoad(file);
                    baseband.requireRoom(wanted);
                    List<RemoteFile> loaded = wanted.keySet().stream()
                            .map(name -> new RemoteFile(Directory.WFM1, name))
                            .toList();
                    return new Job(List.of(), makingRoom(baseband, wanted), () -> {
                        loaded.forEach(each -> RemoteCopier.copy(connection, each.in(Directory.NVWFM), each));
                        return startByHeader(target, setup);
                    });
                });
    }

    /** A copy replaces a waveform with its markers and header, so the old one is deleted first only for its room. */
    private List<String> makingRoom(BasebandLimits baseband, Map<String, Long> sizes) {
        FreeSpaceCheck space = new FreeSpaceCheck(baseband.catalog(), baseband.storage());
        if (sizes.values().stream().mapToLong(space::needed).sum() <= space.freeBytes()) {
            return List.of();
        }
        List<RemoteFile> replaced = sizes.keySet().stream()
                .filter(name -> baseband.catalog().size(name).isPresent())
                .map(name -> new RemoteFile(Directory.WFM1, name))
                .toList();
        replaced.forEach(file -> connection.listener().note(FileReplacer.noRoomForBoth(file)));
        return replaced.stream().map(FileNames::deletion).toList();
    }

    private ArbStarter.Running startByHeader(RemoteFile file, ArbSetupCommands setup) {
        PlayOptions options = setup.options();
        if (options.sampleRate().isEmpty()) {
            connection
                    .listener()
                    .note(
                            "the sample rate is the header's, or the one in force if the header has none; --rate sets it");
        }
        return new ArbStarter(connection, file)
                .start(
                        join(PRESET_SCALING, setup.routing()),
                        options.sampleRate(),
                        OptionalInt.empty(),
                        join(setup.askedRouting(), setup.polarities(Set.of()), setup.triggering()));
    }

    private Playback perform(
            RemoteFile top,
            AlcPlan alc,
            Optional<Decibels> crestFactor,
            BiFunction<BasebandLimits, ArbSetupCommands, Job> check) {
        PlayOptions options = alc.options();
        refuse(
                options.launch() == Launch.ADVANCE && top.directory() != Directory.SEQ,
                "Only a sequence can be advanced step by step. Choose another launch.");
        refuse(
                options.launch() == Launch.GATED && options.trigger() != Trigger.EXTERNAL,
                "Only the external input can gate the player.");
        return connection.gate().change(options.settings().rf().orElse(false), () -> {
            AtomicReference<ChangeReport> report = new AtomicReference<>(ChangeReport.EMPTY);
            SignalGenerator.Change change = generator.prepareForWaveform(
                    options.settings().withReportTo(report::set),
                    crestFactor,
                    join(BasebandLimits.queries(generator, top.directory() == Directory.SEQ), List.of(AlcPlan.QUERY)));
            BasebandLimits baseband = BasebandLimits.of(generator, change::answer);
            Job job = check.apply(baseband, new ArbSetupCommands(options, baseband.markerDestinations()));
            List<String> stale = join(
                    TemporaryFiles.deletions(baseband.catalog()),
                    baseband.sequences().map(TemporaryFiles::deletions).orElse(List.of()));
            List<Finding> warnings = Stream.concat(
                            alc.warning(change.answer(AlcPlan.QUERY)).stream(), job.warnings().stream())
                    .toList();
            warnings.forEach(warning -> connection.listener().note("WARNING: " + warning.text()));
            AtomicReference<ArbStarter.Running> result = new AtomicReference<>();
            OutputState output = change.applyAfter(
                    join(List.of(ArbStarter.STOP), stale, job.first()),
                    () -> result.set(job.work().get()));
            ArbStarter.Running running = requireNonNull(result.get());
            options.settings().reportTo().accept(withWarnings(requireNonNull(report.get()), warnings));
            return new Played(top.name(), running.clock(), running.scaling(), options.verify(), output);
        });
    }

    private static ChangeReport withWarnings(ChangeReport report, List<Finding> warnings) {
        return new ChangeReport(
                report.leftovers(),
                report.cleaned(),
                Stream.concat(warnings.stream(), report.warnings().stream()).toList(),
                report.readBack());
    }

    /** Refuses now what cannot be stored, and returns the step that stores the rest. */
    private Runnable storing(Map<String, Long> sizes, PlayOptions options) {
        if (!options.store()) {
            return () -> {};
        }
        Listing stored = Catalog.read(connection, Directory.NVWFM);
        OverwritePolicy.requireForce(
                sizes.keySet().stream()
                        .filter(name -> stored.size(name).isPresent())
                        .findFirst()
                        .map(name -> "NVWFM:" + name + " exists"),
                options.settings().forced(),
                "Choose another --name, or replace it with --force.");
        FreeSpaceCheck.require(stored, BasebandLimits.PLAIN_STORAGE, sizes);
        return () -> {
            TemporaryFiles.delete(connection, stored);
            sizes.keySet().stream()
                    .sorted()
                    .map(name -> new RemoteFile(Directory.WFM1, name))
                    .forEach(file -> RemoteCopier.copy(connection, file, file.in(Directory.NVWFM)));
        };
    }

    private static void refuse(boolean wrong, String why) {
        if (wrong) {
            throw new BadInputException(why);
        }
    }

    @SafeVarargs
    private static List<String> join(List<String>... parts) {
        List<String> all = new ArrayList<>();
        for (List<String> part : parts) {
            all.addAll(part);
        }
        return all;
    }
}
