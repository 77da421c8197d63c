package io.sigdock.files;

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
import io.sigdock.support.scpi.Rejections;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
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
record ArbPlayer(Connection connection, SignalGenerator generator, Conduit.Source conduits) implements WaveformPlayer {
    private static final List<String> PRESET_SCALING = List.of(":RAD:ARB:RSC 70");

    private record Played(String name, Frequency sampleRate, int runtimeScaling, boolean verified, OutputState output)
            implements Playback {}

    /** What has passed the checks: the volatile files to delete, and the work to do with RF off. */
    private record Job(Collection<RemoteFile> replaced, Supplier<Starter.Running> work) {}

    @Override
    public Playback play(Waveform waveform, PlayOptions options) {
        AlcPlan alc = AlcPlan.of(new Sequence.Segment(waveform, Optional.empty()), options);
        return play(Programme.of(alc.marking().apply(waveform), options, connection.listener()), alc);
    }

    @Override
    public Playback play(Sequence sequence, PlayOptions options) {
        AlcPlan alc = AlcPlan.of(sequence, options);
        return play(Programme.of(alc.marked(sequence), options, connection.listener()), alc);
    }

    private Playback play(Programme programme, AlcPlan alc) {
        PlayOptions options = alc.options();
        Frequency rate = options.sampleRate().orElseGet(programme::sampleRate);
        Baseband.requireVector(generator.model());
        try (Conduit conduit = conduits.open()) {
            Optional<Decibels> crestFactor =
                    Optional.of(CrestFactors.of(programme.segments().values()));
            return perform(programme.top(), alc, crestFactor, (baseband, setup) -> {
                baseband.requireClock(rate);
                baseband.requireRoom(programme.sizes());
                setup.requireSense(programme.usedMarkers());
                requireStorable(programme.sizes(), options);
                List<String> before = new ArrayList<>();
                programme.segments().forEach((file, waveform) -> before.add(setup.header(file, waveform, rate)));
                return new Job(programme.segments().keySet(), () -> {
                    programme
                            .segments()
                            .forEach((file, waveform) -> connection
                                    .gate()
                                    .recordCrestFactor(file.name(), Optional.of(CrestFactors.of(List.of(waveform)))));
                    connection.gate().recordCrestFactor(programme.top().name(), crestFactor);
                    download(conduit, programme, options);
                    programme.sequences().forEach(new SequenceWriter(connection, baseband.sequences())::write);
                    Starter.Running running = new Starter(connection, programme.top())
                            .start(
                                    before,
                                    Optional.of(rate),
                                    OptionalInt.of(programme.runtimeScaling()),
                                    join(
                                            setup.routing(),
                                            setup.polarities(programme.usedMarkers()),
                                            setup.triggering()));
                    if (!programme.sequences().isEmpty()) {
                        Rejections.of(() -> connection.write(":RAD:ARB:HEAD:SAVE"))
                                .ifPresent(rejection -> connection.listener().note(Starter.NO_HEADERS));
                    }
                    store(programme.segments().keySet(), options);
                    return running;
                });
            });
        }
    }

    private void download(Conduit conduit, Programme programme, PlayOptions options) {
        Map<RemoteFile, Block> files = new LinkedHashMap<>(programme.segments());
        programme
                .segments()
                .forEach((file, waveform) ->
                        waveform.markers().ifPresent(markers -> files.put(file.in(Directory.MKR1), markers)));
        long total = files.values().stream().mapToLong(Block::length).sum();
        LongConsumer sent = Blocks.meter(options.progress(), "Downloading", total);
        // I and Q first, because writing them zeroes the markers. A waveform without its markers is a half file too.
        programme
                .segments()
                .forEach((file, waveform) -> AbortedTransfer.cleaningUp(connection, file, Optional.empty(), () -> {
                    conduit.writeChecked(file, Blocks.counted(waveform, sent));
                    waveform.markers()
                            .ifPresent(
                                    markers -> conduit.write(file.in(Directory.MKR1), Blocks.counted(markers, sent)));
                }));
        if (options.verify()) {
            LongConsumer read = Blocks.meter(options.progress(), "Verifying", total);
            files.forEach((file, data) -> conduit.compare(file, data, read).requireSame(file));
        }
    }

    @Override
    public Playback playEncrypted(Path file, PlayOptions options) {
        refuse(options.verify(), "An encrypted file cannot be read back. Leave out --verify.");
        Block data = Blocks.of(file);
        RemoteFile target =
                Names.fresh(Directory.WFM1, options.name().orElseGet(() -> Names.after(file, connection.listener())));
        Baseband.requireVector(generator.model());
        try (Conduit conduit = conduits.open()) {
            return perform(target, AlcPlan.unseen(options), Optional.empty(), (baseband, setup) -> {
                // It holds a marker byte for each sample too.
                Map<String, Long> size = Map.of(target.name(), data.length() / 5 * Waveform.BYTES_PER_SAMPLE);
                options.sampleRate().ifPresent(baseband::requireClock);
                baseband.requireRoom(size);
                requireStorable(size, options);
                return new Job(List.of(target), () -> {
                    CrestFactors.forget(connection, target);
                    AbortedTransfer.cleaningUp(
                            connection,
                            target,
                            Optional.empty(),
                            () -> conduit.writeChecked(
                                    target.in(Directory.SWFM1),
                                    Blocks.counted(
                                            data, Blocks.meter(options.progress(), "Downloading", data.length()))));
                    store(List.of(target), options);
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
                    return new Job(loaded, () -> {
                        loaded.forEach(each -> Copies.copy(connection, each.in(Directory.NVWFM), each));
                        return startByHeader(target, setup);
                    });
                });
    }

    private Starter.Running startByHeader(RemoteFile file, Setup setup) {
        PlayOptions options = setup.options();
        if (options.sampleRate().isEmpty()) {
            connection
                    .listener()
                    .note(
                            "the sample rate is the header's, or the one in force if the header has none; --rate sets it");
        }
        return new Starter(connection, file)
                .start(
                        join(PRESET_SCALING, setup.routing()),
                        options.sampleRate(),
                        OptionalInt.empty(),
                        join(setup.askedRouting(), setup.polarities(Set.of()), setup.triggering()));
    }

    private Playback perform(
            RemoteFile top, AlcPlan alc, Optional<Decibels> crestFactor, BiFunction<Baseband, Setup, Job> check) {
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
                    join(Baseband.queries(generator, top.directory() == Directory.SEQ), List.of(AlcPlan.QUERY)));
            Baseband baseband = Baseband.of(generator, change::answer);
            Job job = check.apply(baseband, new Setup(options, baseband.markerDestinations()));
            // Deleted first, so that its header and markers go too, and it cannot pass for the new one in the catalog.
            List<String> deletions = job.replaced().stream()
                    .filter(file -> baseband.catalog().size(file.name()).isPresent())
                    .map(file -> ":MEM:DEL " + Names.quoted(file))
                    .toList();
            Optional<Finding> bursty = alc.warning(change.answer(AlcPlan.QUERY));
            bursty.ifPresent(warning -> connection.listener().note("WARNING: " + warning.text()));
            AtomicReference<Starter.Running> result = new AtomicReference<>();
            OutputState output = change.applyAfter(
                    join(List.of(":RAD:ARB:STAT OFF"), deletions),
                    () -> result.set(job.work().get()));
            Starter.Running running = requireNonNull(result.get());
            options.settings().reportTo().accept(withWarning(requireNonNull(report.get()), bursty));
            return new Played(top.name(), running.clock(), running.scaling(), options.verify(), output);
        });
    }

    private static ChangeReport withWarning(ChangeReport report, Optional<Finding> warning) {
        return new ChangeReport(
                report.leftovers(),
                report.cleaned(),
                Stream.concat(warning.stream(), report.warnings().stream()).toList(),
                report.readBack());
    }

    private void requireStorable(Map<String, Long> sizes, PlayOptions options) {
        if (options.store()) {
            Listing stored = Catalog.read(connection, Directory.NVWFM);
            sizes.keySet()
                    .forEach(name -> refuse(
                            stored.size(name).isPresent() && !options.settings().forced(),
                            "NVWFM:" + name + " exists. Choose another --name, or replace it with --force."));
            Room.require(stored, Baseband.PLAIN_STORAGE, sizes);
        }
    }

    private void store(Collection<RemoteFile> files, PlayOptions options) {
        if (options.store()) {
            files.forEach(file -> Copies.copy(connection, file, file.in(Directory.NVWFM)));
        }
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
