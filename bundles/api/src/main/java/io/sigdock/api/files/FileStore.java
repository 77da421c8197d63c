package io.sigdock.api.files;

import io.sigdock.api.CheckResult;
import io.sigdock.api.Instrument;
import io.sigdock.api.Progress;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A generator's files. A waveform travels with its markers and its header, which are stored beside a local file as
 * {@code .markers} and {@code .header}. A source's name may hold the wildcards {@code *} and {@code ?}. Replacing or
 * deleting more than one file needs force. So does changing a part of the playing sequence, or a local side file that
 * was not named. An old file stays until the new one is whole, if there is room for both.
 */
@ProviderType
public interface FileStore extends Instrument {
    /** The directories that this model has, without the gateways. */
    List<Directory> directories();

    Listing list(Directory directory);

    /** Streams one file as it is. */
    void read(RemoteFile file, OutputStream data);

    Plan put(Path local, RemoteFile remote);

    /** {@code local} is a file, or a folder that exists. Each file arrives whole or not at all. */
    Plan get(RemoteFile remote, Path local);

    Plan delete(List<RemoteFile> files);

    Plan copy(RemoteFile from, RemoteFile to);

    Plan move(RemoteFile from, RemoteFile to);

    /** Sends those waveforms of a folder that the directory lacks, or has with other contents. */
    Plan sync(Path folder, Directory directory);

    /** Writes every file into one zip, whole or not at all. */
    Backup backup(Path archive, Progress progress);

    /** Without force, an earlier backup is not replaced by an empty one, or by one that could not read some of its files. */
    Backup backup(Path archive, boolean force, Progress progress);

    /** Checks the whole archive. Overwriting anything needs force, and so does another model. It recalls no state. */
    Plan restore(Path archive);

    /** Tries each query of the memory and the player that sigdock relies on. */
    List<CheckResult> check();

    /** Downloads, reads back and deletes a small waveform. RF is off meanwhile, and then as it was. */
    List<CheckResult> checkWriting();
}
