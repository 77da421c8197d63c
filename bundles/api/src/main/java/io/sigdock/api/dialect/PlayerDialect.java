package io.sigdock.api.dialect;

import io.sigdock.api.files.Launch;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.sweep.Trigger;
import io.sigdock.api.waveform.Waveform;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** How a family encodes a waveform and sets its player up. The defaults suit a player without markers and triggers. */
@ConsumerType
public interface PlayerDialect {
    PlayerDialect STANDARD = new PlayerDialect() {};

    /**
     * What a generator keeps beside a waveform, so that it plays the same when it is chosen on the front panel.
     *
     * @param runtimeScaling in percent
     * @param peak the largest magnitude, with full scale as 1
     * @param rms with full scale as 1, leaving out samples of zero
     */
    record Header(Frequency sampleRate, int runtimeScaling, double peak, double rms) {}

    /**
     * The contents of the waveform's file, which must stream. The default is the waveform's own bytes: I then Q, as
     * big-endian 16-bit integers.
     */
    default Block encode(Waveform waveform, Frequency sampleRate) {
        return waveform;
    }

    /** The contents of a file of the same name in {@code MKR1}, if the markers travel in one. */
    default Optional<Block> markerFile(Waveform waveform) {
        return Optional.empty();
    }

    /** The command that writes a waveform's header. Firmware may reject it. */
    default Optional<String> writeHeader(RemoteFile file, Header header, PlayOptions options) {
        return Optional.empty();
    }

    /** The commands that reset the player before a stored file is selected, whose header may leave settings open. */
    default List<String> beforeStoredFile() {
        return List.of();
    }

    /**
     * The commands that route markers to blanking and to the ALC hold.
     *
     * @param clearOthers true if each route that the options leave out is to be cleared
     */
    default List<String> markerRouting(Capabilities capabilities, PlayOptions options, boolean clearOthers) {
        return List.of();
    }

    default List<String> markerPolarity(int marker, boolean inverted) {
        return List.of();
    }

    /** The commands that choose how the player starts. */
    default List<String> launch(Launch launch, Trigger source) {
        return List.of();
    }

    /** The queries for the settings of these methods, which {@code sigdock check} tries. */
    default List<CheckedQuery> checkedQueries(Capabilities capabilities) {
        return List.of();
    }
}
