package io.sigdock.api.dialect;

import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.Model;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Scpi;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * How a family names and lists its files. {@link Directory} is the user's name for each kind of file on every family. The
 * defaults suit a generator that has one memory for waveforms, and names them without a directory.
 */
@ConsumerType
public interface MemoryDialect {
    MemoryDialect STANDARD = new MemoryDialect() {};

    /** The directories that the model and its options may have. A file's directory follows those that it refers to. */
    default List<Directory> directories(Capabilities capabilities) {
        return capabilities.has(Capability.PLAY) ? List.of(Directory.WFM1) : List.of();
    }

    /** False if some units lack this one of the {@link #directories}, so that the generator must be asked. */
    default boolean isAlwaysFitted(Directory directory) {
        return true;
    }

    /** The file as a parameter of a command. */
    default String parameter(RemoteFile file) {
        return Scpi.quote(file.name());
    }

    /** Whether the generator means this file by a name in a reply. */
    default boolean isSameFile(RemoteFile file, String reply) {
        return file.name().equalsIgnoreCase(reply);
    }

    default int maxNameLength() {
        return 23;
    }

    /**
     * Why the generator takes no file of this name, as sentences. The name has only letters, digits and {@code _}, with
     * {@code .}, {@code +}, {@code -} or a space inside.
     */
    default Optional<String> objectionToName(String name) {
        return Optional.empty();
    }

    default String catalogQuery(CommandSet commands, Directory directory) {
        return commands.query(CommandKey.CATALOG);
    }

    /** Reads the reply to {@link #catalogQuery}. The default reads SCPI's {@code used,free,"name,type,size",...}. */
    default Listing parseCatalog(Directory directory, Answer reply) {
        return ScpiCatalog.parse(directory, reply);
    }

    /** The message that writes a file. */
    default Batch download(CommandSet commands, Model model, RemoteFile file, Block data) {
        // The block follows the comma after the file.
        return Batch.of(commands.command(CommandKey.FILE_DATA, parameter(file), ""), data);
    }
}
