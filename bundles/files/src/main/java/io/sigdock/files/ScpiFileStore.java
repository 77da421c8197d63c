package io.sigdock.files;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CheckResult;
import io.sigdock.api.Progress;
import io.sigdock.api.files.Backup;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.FileStore;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.Plan;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.support.AtomicFiles;
import io.sigdock.support.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plans the file commands. */
record ScpiFileStore(Connection connection, SignalGenerator generator, Conduit.Source conduits) implements FileStore {
    private static final Pattern WAVEFORM_FILE = Pattern.compile("(?i).*\\.(bin|waveform)");

    @Override
    public List<Directory> directories() {
        return new Shelves(generator).directories().stream().sorted().toList();
    }

    @Override
    public Listing list(Directory directory) {
        return new Shelves(generator).list(directory);
    }

    @Override
    public void read(RemoteFile file, OutputStream data) {
        new Shelves(generator).matching(file);
        try (Conduit conduit = conduits.open()) {
            conduit.read(file, data);
        }
    }

    @Override
    public Plan put(Path local, RemoteFile remote) {
        Shelves shelves = new Shelves(generator);
        boolean encrypted =
                local.toString().matches("(?i).*\\.wfm") && remote.directory().holdsWaveforms();
        Directory directory = !encrypted
                ? remote.directory()
                : remote.directory() == Directory.WFM1 ? Directory.SWFM1 : Directory.SNVWFM;
        RemoteFile file = target(shelves, new RemoteFile(directory, remote.name()), Names.stem(local));
        Parcel parcel = Parcel.of(local, file);
        conduits.open().close();
        shelves.requireRoom(Map.of(file, parcel.data().length()));
        Schedule plan = new Schedule(connection, conduits);
        send(plan, shelves, parcel, shelves.has(file));
        return plan;
    }

    /** A name that is in use already need not be one that we would have chosen. */
    private static RemoteFile target(Shelves shelves, RemoteFile asked, String ownName) {
        String name = asked.name().equals("*") ? ownName : asked.name();
        return shelves.list(asked.directory()).size(name).isPresent()
                ? new RemoteFile(asked.directory(), name)
                : Names.fresh(asked.directory(), name);
    }

    private void send(Schedule plan, Shelves shelves, Parcel parcel, boolean replaces) {
        RemoteFile file = parcel.file();
        shelves.requireIdle(file);
        // The I file of an E443xB pair shows nowhere until its Q file has come.
        boolean check = !file.directory().name().contains("ARB");
        plan.add(
                new Plan.Step(Plan.Action.SEND, file.toString(), parcel.bytes(), replaces),
                Optional.of(file),
                (conduit, moved) -> {
                    parcel.send(connection, conduit.get(), shelves.size(file), moved);
                    if (check) {
                        Catalog.requireArrived(
                                Catalog.read(connection, file.directory().destination()),
                                file,
                                parcel.data().length());
                    }
                });
    }

    @Override
    public Plan sync(Path folder, Directory directory) {
        if (!directory.holdsWaveforms()) {
            throw new BadInputException("Waveforms go to NVWFM or WFM1, not " + directory + ".");
        }
        Shelves shelves = new Shelves(generator);
        Map<String, Parcel> parcels = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Path local : waveformsIn(folder)) {
            if (parcels.put(
                            Names.stem(local),
                            Parcel.of(local, target(shelves, RemoteFile.allIn(directory), Names.stem(local))))
                    != null) {
                throw new BadInputException("Two files in " + folder + " would be named " + Names.stem(local)
                        + " on the generator. Rename one.");
            }
        }
        shelves.requireRoom(parcels.values().stream()
                .collect(Collectors.toMap(Parcel::file, parcel -> parcel.data().length())));
        Schedule plan = new Schedule(connection, conduits);
        try (Conduit conduit = conduits.open()) {
            for (Parcel parcel : parcels.values()) {
                Parcel.Standing standing = parcel.standing(shelves, conduit);
                if (standing == Parcel.Standing.SAME) {
                    plan.keep(parcel.file());
                } else {
                    send(plan, shelves, parcel, standing == Parcel.Standing.DIFFERENT);
                }
            }
        }
        return plan;
    }

    private List<Path> waveformsIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            Map<Boolean, List<Path>> kinds = files.filter(Files::isRegularFile)
                    .filter(file -> !String.valueOf(file.getFileName()).matches("(?i)\\..*|.*\\.(markers|header)"))
                    .collect(Collectors.partitioningBy(
                            file -> WAVEFORM_FILE.matcher(file.toString()).matches()));
            List<Path> others = kinds.getOrDefault(false, List.of());
            if (!others.isEmpty()) {
                connection
                        .listener()
                        .note("only .bin and .waveform files are sent, which leaves out " + Words.files(others.size())
                                + " such as " + others.get(0).getFileName());
            }
            return kinds.getOrDefault(true, List.of());
        } catch (NotDirectoryException e) {
            throw new BadInputException(folder + " is not a folder. Send one file with 'sigdock files put'.", e);
        } catch (IOException e) {
            throw Words.cannot("read", folder, e);
        }
    }

    @Override
    public Plan get(RemoteFile remote, Path local) {
        Shelves shelves = new Shelves(generator);
        List<RemoteFile> files = shelves.matching(remote);
        if (Names.isPattern(remote) && !Files.isDirectory(local)) {
            throw new BadInputException(
                    local + " is not a folder, and " + remote + " may be several files. Make the folder first.");
        }
        Schedule plan = new Schedule(connection, conduits);
        for (RemoteFile file : files) {
            String extension = file.directory().holdsWaveforms()
                    ? ".waveform"
                    : file.directory().destination() != file.directory() ? ".wfm" : "";
            Path place = Files.isDirectory(local) ? local.resolve(Names.local(file.name()) + extension) : local;
            Map<RemoteFile, Path> parts = new LinkedHashMap<>(Map.of(file, place));
            shelves.companions(file)
                    .forEach(companion -> parts.put(companion, Names.beside(place, companion.directory())));
            long bytes = parts.keySet().stream()
                    .mapToLong(part -> shelves.size(part).orElse(0L))
                    .sum();
            plan.add(
                    new Plan.Step(Plan.Action.FETCH, file + " to " + place, bytes, Files.exists(place)),
                    (conduit, moved) -> fetch(conduit.get(), parts, place, moved));
        }
        return plan;
    }

    private static void fetch(Conduit conduit, Map<RemoteFile, Path> parts, Path place, LongConsumer moved) {
        try (AtomicFiles files = new AtomicFiles(List.of())) {
            for (Map.Entry<RemoteFile, Path> part : parts.entrySet()) {
                try (OutputStream out = files.create(part.getValue())) {
                    conduit.read(part.getKey(), Blocks.counted(out, moved));
                }
            }
            files.commit();
        } catch (IOException e) {
            throw Words.cannot("write", place, e);
        }
    }

    @Override
    public Plan delete(List<RemoteFile> patterns) {
        Shelves shelves = new Shelves(generator);
        Schedule plan = new Schedule(connection, conduits);
        List<RemoteFile> files = patterns.stream()
                .flatMap(pattern ->
                        shelves.matching(pattern.in(pattern.directory().destination())).stream())
                .distinct()
                .toList();
        Set<RemoteFile> goWithTheirWaveform = files.stream()
                .flatMap(file -> file.directory().companions().stream().map(file::in))
                .collect(Collectors.toSet());
        files.stream().filter(file -> !goWithTheirWaveform.contains(file)).forEach(file -> {
            shelves.requireIdle(file);
            plan.add(
                    new Plan.Step(Plan.Action.DELETE, file.toString(), 0, true),
                    (conduit, moved) -> connection.write(":MEM:DEL " + Names.quoted(file)));
        });
        return plan;
    }

    @Override
    public Plan copy(RemoteFile from, RemoteFile to) {
        return duplicate(Plan.Action.COPY, from, to);
    }

    /** By copying and deleting, which unlike renaming is documented for every model. */
    @Override
    public Plan move(RemoteFile from, RemoteFile to) {
        return duplicate(Plan.Action.MOVE, from, to);
    }

    private Plan duplicate(Plan.Action action, RemoteFile from, RemoteFile to) {
        boolean sameKind = (from.directory() == to.directory() && to.directory().destination() == to.directory())
                || (from.directory().holdsWaveforms() && to.directory().holdsWaveforms());
        if (!sameKind || (Names.isPattern(from) && !to.name().equals("*"))) {
            throw new BadInputException(
                    "A file is copied within its directory, or between WFM1 and NVWFM. Several at once keep their names, as in 'NVWFM:*' WFM1.");
        }
        Shelves shelves = new Shelves(generator);
        Schedule plan = new Schedule(connection, conduits);
        Map<RemoteFile, Long> sizes = new HashMap<>();
        for (RemoteFile source : shelves.matching(from)) {
            RemoteFile target = to.name().equals("*") ? source.in(to.directory()) : target(shelves, to, source.name());
            if (Names.isSpelled(source, target.toString())) {
                throw new BadInputException(source + " and " + target + " are the same file.");
            }
            shelves.requireIdle(target);
            if (action == Plan.Action.MOVE) {
                shelves.requireIdle(source);
            }
            long bytes = shelves.size(source).orElseThrow();
            sizes.put(target, bytes);
            plan.add(
                    new Plan.Step(action, source + " to " + target, bytes, shelves.has(target)),
                    Optional.of(target),
                    (conduit, moved) -> {
                        if (!source.name().equalsIgnoreCase(target.name())) {
                            CrestFactors.forget(connection, target);
                        }
                        Copies.copy(connection, source, target);
                        if (action == Plan.Action.MOVE) {
                            connection.write(":MEM:DEL " + Names.quoted(source));
                        }
                        moved.accept(bytes);
                    });
        }
        shelves.requireRoom(sizes);
        return plan;
    }

    @Override
    public Backup backup(Path archive, Progress progress) {
        try (Conduit conduit = conduits.open()) {
            return new BackupWriter(generator, conduit).write(archive, progress);
        }
    }

    @Override
    public Plan restore(Path archive) {
        return new Restorer(generator, conduits, archive).plan();
    }

    @Override
    public List<CheckResult> check() {
        return new MemoryCheck(generator, conduits).queries();
    }

    @Override
    public List<CheckResult> checkWriting() {
        return new MemoryCheck(generator, conduits).writing();
    }
}
