package io.sigdock.files.catalog;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.support.scpi.FactChecker;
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

    // Illegal value, hardware missing, name not found, and bad name.
    private static final Set<Integer> NO_SUCH_DIRECTORY = Set.of(-224, -241, -256, -257);

    private final GeneratorMemory memory;
    private final Map<Directory, Listing> listings = new EnumMap<>(Directory.class);
    private final Map<Directory, Map<String, Long>> sizes = new EnumMap<>(Directory.class);
    // The replies that showed which directories exist, so that listing one does not ask again.
    private Map<String, Answer> catalogs = Map.of();
    private @Nullable List<Directory> present;
    private @Nullable String playing;
    private @Nullable Set<String> playingParts;
    private final Set<Directory> cleaned = EnumSet.noneOf(Directory.class);

    public CatalogCache(GeneratorMemory memory) {
        this.memory = memory;
    }

    public GeneratorMemory memory() {
        return memory;
    }

    private boolean isAlwaysFitted(Directory directory) {
        return memory.dialect().memory().isAlwaysFitted(directory);
    }

    /** The directories that exist. Each comes after the directories that its files refer to. */
    public List<Directory> directories() {
        if (present == null) {
            List<Directory> doubtful = memory.possibleDirectories().stream()
                    .filter(directory -> !isAlwaysFitted(directory))
                    .toList();
            if (!doubtful.isEmpty()) {
                // With a query that is always answered before them, a rejection takes no timeout.
                Stream<String> answered = Stream.of(memory.commands().query(CommandKey.RF));
                catalogs = memory.connection()
                        .withoutErrorChecks()
                        .probeEach(Stream.concat(answered, doubtful.stream().map(memory::catalogQuery))
                                .toList());
            }
            present = memory.possibleDirectories().stream()
                    .filter(directory -> isAlwaysFitted(directory)
                            || catalogs.containsKey(memory.catalogQuery(directory))
                            || !isAbsent(directory))
                    .toList();
        }
        return present;
    }

    /**
     * Finds out why a catalog query was rejected. After a disk fault the directory counts as present, so that a backup
     * reports it.
     */
    private boolean isAbsent(Directory directory) {
        Connection connection = memory.connection();
        boolean absent =
                (directory == Directory.BIN && !memory.possibleDirectories().contains(Directory.WFM1))
                        || connection
                                .hold(() -> new FactChecker(connection)
                                        .ask("", memory.catalogQuery(directory), FactChecker.ANYTHING))
                                .error()
                                .filter(error -> error.category() == InstrumentError.Category.COMMAND
                                        || NO_SUCH_DIRECTORY.contains(error.code()))
                                .isPresent();
        if (absent) {
            connection.listener().note("this generator has no directory " + directory);
        }
        return absent;
    }

    /** For a gateway directory, lists its destination. */
    public Listing list(Directory directory) {
        return listings.computeIfAbsent(directory.destination(), real -> {
            if (!(isAlwaysFitted(real) ? memory.possibleDirectories() : directories()).contains(real)) {
                throw new BadInputException(
                        "This " + memory.capabilities().model() + " has no " + directory + ". It has "
                                + directories().stream().map(Directory::name).collect(Collectors.joining(", ")) + ".");
            }
            Answer known = catalogs.get(memory.catalogQuery(real));
            return known != null ? memory.parseCatalog(real, known) : memory.list(real);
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

    /**
     * Refuses the file that is playing. A generator cannot change it, and stopping the player would output a bare
     * carrier.
     */
    void requireIdle(RemoteFile file) {
        Directory real = file.directory().destination();
        if ((real != Directory.WFM1 && real != Directory.SEQ) || !has(file)) {
            return;
        }
        if (playing == null) {
            Map<CommandKey, Datum> state =
                    memory.runThenAsk(List.of(), List.of(CommandKey.PLAYER, CommandKey.WAVEFORM));
            playing = requireNonNull(state.get(CommandKey.PLAYER)).asBoolean()
                    ? requireNonNull(state.get(CommandKey.WAVEFORM)).string()
                    : "";
        }
        if (memory.isSameFile(file.in(real), playing)) {
            throw new BadInputException(
                    file.in(real) + " is playing. Replace it with 'sigdock play', or switch RF off and send '"
                            + memory.commands().command(CommandKey.PLAYER, "OFF") + "' first.");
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
        if (!memory.capabilities().has(Capability.SEQUENCES)) {
            return Optional.empty();
        }
        if (playingParts == null) {
            playingParts = list(Directory.SEQ).entries().stream()
                    .map(Listing.Entry::name)
                    .filter(name -> name.equalsIgnoreCase(Scpi.fileName(selected)))
                    .map(name -> new RemoteFile(Directory.SEQ, name))
                    .filter(sequence -> memory.isSameFile(sequence, selected))
                    .findFirst()
                    .map(sequence -> SequenceStepReader.allParts(memory, sequence))
                    .orElse(Set.of());
        }
        return playingParts.contains(file.in(real).toString())
                ? Optional.of(file.in(real) + " is part of " + selected + ", which is playing")
                : Optional.empty();
    }

    /** Deletes the temporary files that the listing showed, once. */
    public void deleteTemporaryFiles(Directory directory) {
        if (cleaned.add(directory.destination())) {
            TemporaryFiles.delete(memory, list(directory));
        }
    }

    public void requireRoom(Map<RemoteFile, Long> files) {
        files.entrySet().stream()
                .filter(file -> file.getKey().directory() != Directory.MKR1
                        && file.getKey().directory() != Directory.HDR1)
                .collect(Collectors.groupingBy(
                        file -> file.getKey().directory().destination(),
                        Collectors.toMap(file -> file.getKey().name(), Map.Entry::getValue, Long::sum)))
                .forEach((directory, wanted) -> FreeSpaceCheck.require(list(directory), memory.storage(), wanted));
    }
}
