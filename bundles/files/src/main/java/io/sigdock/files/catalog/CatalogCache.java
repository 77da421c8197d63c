package io.sigdock.files.catalog;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.api.scpi.Response;
import io.sigdock.files.transfer.FileReplacer;
import io.sigdock.files.transfer.TemporaryFiles;
import io.sigdock.support.scpi.FactChecker;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A generator's directories, each listed once, for making one plan. */
public final class CatalogCache {
    private static final Set<Directory> ALWAYS = EnumSet.range(Directory.WFM1, Directory.SEQ);

    // Illegal value, hardware missing, name not found, and bad name.
    private static final Set<Integer> NO_SUCH_DIRECTORY = Set.of(-224, -241, -256, -257);

    private final SignalGenerator generator;
    private final Map<Directory, Listing> listings = new EnumMap<>(Directory.class);
    private final Map<Directory, Map<String, Long>> sizes = new EnumMap<>(Directory.class);
    // The replies that showed which directories exist, so that listing one does not ask again.
    private Map<String, Answer> catalogs = Map.of();
    private @Nullable List<Directory> present;
    private @Nullable String playing;
    private @Nullable Set<String> playingParts;
    private final Set<Directory> cleaned = EnumSet.noneOf(Directory.class);

    public CatalogCache(SignalGenerator generator) {
        this.generator = generator;
    }

    /** In an order in which a file comes after those that it refers to. */
    public List<Directory> directories() {
        if (present == null) {
            // Not every model has each of the small ones: an N5181A has no binary files.
            List<Directory> doubtful = possible(generator).stream()
                    .filter(directory -> !ALWAYS.contains(directory))
                    .toList();
            catalogs = generator
                    .connection()
                    .withoutErrorChecks()
                    .probeEach(
                            Stream.concat(Stream.of(":OUTP?"), doubtful.stream().map(Catalog::query))
                                    .toList());
            present = possible(generator).stream()
                    .filter(directory -> ALWAYS.contains(directory)
                            || catalogs.containsKey(Catalog.query(directory))
                            || !isAbsent(directory))
                    .toList();
        }
        return present;
    }

    /** For a catalog that was refused. After a fault of the disk, the directory counts, so that a backup reports it. */
    private boolean isAbsent(Directory directory) {
        Connection connection = generator.connection();
        boolean absent = (directory == Directory.BIN && !possible(generator).contains(Directory.WFM1))
                || connection
                        .hold(() -> new FactChecker(connection).ask("", Catalog.query(directory), FactChecker.ANYTHING))
                        .error()
                        .filter(error -> error.category() == InstrumentError.Category.COMMAND
                                || NO_SUCH_DIRECTORY.contains(error.code()))
                        .isPresent();
        if (absent) {
            connection.listener().note("this generator has no directory " + directory);
        }
        return absent;
    }

    /** By the model and its options. */
    public static List<Directory> possible(SignalGenerator generator) {
        List<Directory> all = new ArrayList<>(List.of(Directory.BIN, Directory.USERFLAT, Directory.LIST));
        if (BasebandLimits.fitted(generator, Trait.USER_FILE_BYTES).isPresent()) {
            all.add(Directory.BIT);
        }
        if (BasebandLimits.fitted(generator, Trait.SAMPLE_RATE).isPresent()) {
            all.addAll(List.of(
                    Directory.FIR,
                    Directory.NVWFM,
                    Directory.NVMKR,
                    Directory.NVHDR,
                    Directory.WFM1,
                    Directory.MKR1,
                    Directory.HDR1,
                    Directory.SEQ));
        }
        all.add(Directory.STATE);
        return all;
    }

    /** A gateway lists the directory behind it. */
    public Listing list(Directory directory) {
        return listings.computeIfAbsent(directory.destination(), real -> {
            if (!(ALWAYS.contains(real) ? possible(generator) : directories()).contains(real)) {
                throw new BadInputException("This " + generator.model() + " has no " + directory + ". It has "
                        + directories().stream().map(Directory::name).collect(Collectors.joining(", ")) + ".");
            }
            Answer known = catalogs.get(Catalog.query(real));
            return known != null ? Catalog.parse(real, known) : Catalog.read(generator.connection(), real);
        });
    }

    public Optional<Long> size(RemoteFile file) {
        return Optional.ofNullable(sizes.computeIfAbsent(file.directory().destination(), directory -> {
                    Map<String, Long> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
                    list(directory).entries().forEach(entry -> byName.put(entry.name(), entry.bytes()));
                    return byName;
                })
                .get(file.name()));
    }

    public boolean has(RemoteFile file) {
        return size(file).isPresent();
    }

    /** One file at least. */
    public List<RemoteFile> matching(RemoteFile pattern) {
        List<RemoteFile> found = list(pattern.directory()).entries().stream()
                .map(Listing.Entry::name)
                .filter(FileNames.matcher(pattern))
                .map(name -> new RemoteFile(pattern.directory(), name))
                .toList();
        if (found.isEmpty()) {
            throw new BadInputException("The generator has no " + pattern + ". 'sigdock files ls' shows what it has.");
        }
        return found;
    }

    /** The markers and the header that a waveform has. */
    List<RemoteFile> companions(RemoteFile file) {
        return file.directory().companions().stream()
                .map(file::in)
                .filter(this::has)
                .toList();
    }

    /** A generator refuses to change the file that it plays, and stopping it would put a bare carrier on the air. */
    void requireIdle(RemoteFile file) {
        Directory real = file.directory().destination();
        if ((real != Directory.WFM1 && real != Directory.SEQ) || !has(file)) {
            return;
        }
        if (playing == null) {
            Response state = generator.connection().run(Batch.asking(List.of(":RAD:ARB:STAT?", ":RAD:ARB:WAV?")));
            playing = state.first().asBoolean() ? state.answer(1).first().string() : "";
        }
        if (FileNames.isSpelled(file.in(real), playing)) {
            throw new BadInputException(file.in(real)
                    + " is playing. Replace it with 'sigdock play', or switch RF off and send ':RAD:ARB OFF' first.");
        }
    }

    /** Refuses the file that plays, and objects to a waveform or a sequence that is a part of it. */
    public Optional<String> objectionToChanging(RemoteFile file) {
        requireIdle(file);
        String selected = playing;
        Directory real = file.directory().destination();
        if ((real != Directory.WFM1 && real != Directory.SEQ) || selected == null || selected.isEmpty() || !has(file)) {
            return Optional.empty();
        }
        if (playingParts == null) {
            playingParts = list(Directory.SEQ).entries().stream()
                    .map(Listing.Entry::name)
                    .filter(name -> name.equalsIgnoreCase(FileNames.bare(selected)))
                    .map(name -> new RemoteFile(Directory.SEQ, name))
                    .filter(sequence -> FileNames.isSpelled(sequence, selected))
                    .findFirst()
                    .map(sequence -> SequenceStepReader.allParts(generator.connection(), sequence))
                    .orElse(Set.of());
        }
        return playingParts.contains(file.in(real).toString())
                ? Optional.of(file.in(real) + " is part of " + selected + ", which is playing")
                : Optional.empty();
    }

    /** Deletes the temporary files that the listing showed, once. */
    public void deleteTemporaryFiles(Directory directory) {
        if (cleaned.add(directory.destination())) {
            TemporaryFiles.delete(generator.connection(), list(directory));
        }
    }

    /** For one step of a plan. The earlier steps have changed the free space, which only {@code needsRoom} asks for again. */
    public FileReplacer replacer(Directory directory, boolean needsRoom) {
        deleteTemporaryFiles(directory);
        return new FileReplacer(
                generator.connection(),
                BasebandLimits.storageOf(generator),
                needsRoom ? Catalog.read(generator.connection(), directory.destination()) : list(directory));
    }

    public void requireRoom(Map<RemoteFile, Long> files) {
        files.entrySet().stream()
                .filter(file -> file.getKey().directory() != Directory.MKR1
                        && file.getKey().directory() != Directory.HDR1)
                .collect(Collectors.groupingBy(
                        file -> file.getKey().directory().destination(),
                        Collectors.toMap(file -> file.getKey().name(), Map.Entry::getValue, Long::sum)))
                .forEach((directory, wanted) ->
                        FreeSpaceCheck.require(list(directory), BasebandLimits.storageOf(generator), wanted));
    }
}
