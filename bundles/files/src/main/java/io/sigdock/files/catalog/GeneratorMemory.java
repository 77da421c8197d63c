package io.sigdock.files.catalog;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.generator.WaveformStorage;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Response;
import io.sigdock.api.waveform.Waveform;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One generator's memory, spoken to in its family's dialect. Make one for each operation, since families can be swapped. */
public final class GeneratorMemory {
    private static final WaveformStorage PLAIN_STORAGE = new WaveformStorage(Waveform.BYTES_PER_SAMPLE, 0, false);

    private final SignalGenerator generator;
    private final Connection connection;
    private final Dialect dialect;
    private @Nullable Capabilities capabilities;

    public GeneratorMemory(SignalGenerator generator) {
        this.generator = generator;
        connection = generator.connection();
        dialect = generator.dialect();
    }

    public SignalGenerator generator() {
        return generator;
    }

    public Connection connection() {
        return connection;
    }

    public Dialect dialect() {
        return dialect;
    }

    public CommandSet commands() {
        return dialect.commands();
    }

    public FileNameRules names() {
        return new FileNameRules(dialect.memory());
    }

    /** May ask the generator for its options. */
    public Capabilities capabilities() {
        if (capabilities == null) {
            capabilities = generator.capabilities();
        }
        return capabilities;
    }

    /** Refuses a capability that no option would give, and sends nothing. */
    public void requireOfModel(Capability capability) {
        Capabilities.of(generator.model(), Set.of(), dialect).require(capability);
    }

    public WaveformStorage storage() {
        return capabilities().value(Trait.WAVEFORM_STORAGE).orElse(PLAIN_STORAGE);
    }

    /** By the model and its options. */
    public List<Directory> possibleDirectories() {
        capabilities().require(Capability.FILES);
        return dialect.memory().directories(capabilities());
    }

    /** The directories for the markers and the header of a waveform in this one, as far as the family has them. */
    public List<Directory> companions(Directory directory) {
        return directory.companions().stream()
                .filter(possibleDirectories()::contains)
                .toList();
    }

    public String catalogQuery(Directory directory) {
        return dialect.memory().catalogQuery(commands(), directory);
    }

    public Listing parseCatalog(Directory directory, Answer reply) {
        return dialect.memory().parseCatalog(directory, reply);
    }

    public Listing list(Directory directory) {
        return runThenList(Batch.of(), directory);
    }

    public boolean lists(RemoteFile file) {
        return list(file.directory()).size(file.name()).isPresent();
    }

    /** Sends a batch, and reads a catalog in the same round trip. */
    public Listing runThenList(Batch batch, Directory directory) {
        return parseCatalog(
                directory,
                connection.run(batch.thenAsk(catalogQuery(directory))).answer(0));
    }

    /** A command whose parameters are files. */
    public String command(CommandKey key, RemoteFile... files) {
        return commands()
                .command(key, Stream.of(files).map(dialect.memory()::parameter).toArray(String[]::new));
    }

    /** A waveform's markers and header are deleted with it. */
    public String deletion(RemoteFile file) {
        return command(CommandKey.DELETE_FILE, file);
    }

    public void delete(RemoteFile file) {
        connection.write(deletion(file));
    }

    public Batch download(RemoteFile file, Block data) {
        return dialect.memory().download(commands(), generator.model(), file, data);
    }

    /** Sends commands, asks for keys in the same round trip, and returns each answer's value in its key's form. */
    public Map<CommandKey, Datum> runThenAsk(List<String> sent, List<CommandKey> keys) {
        CommandSet commands = commands();
        Response response = connection.run(
                Batch.of(sent).thenAsk(keys.stream().map(commands::query).toList()));
        Map<CommandKey, Datum> values = new EnumMap<>(CommandKey.class);
        for (int n = 0; n < keys.size(); n++) {
            values.put(
                    keys.get(n),
                    commands.converted(keys.get(n), response.answer(n)).first());
        }
        return values;
    }

    public boolean isSameFile(RemoteFile file, String reply) {
        return dialect.memory().isSameFile(file, reply);
    }
}
