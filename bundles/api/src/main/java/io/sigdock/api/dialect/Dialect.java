package io.sigdock.api.dialect;

import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Capability;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The words of a generator family. The order of steps, the safety rules and the read-backs stay with sigdock, so a dialect
 * sends nothing itself. A family that differs only in spelling needs {@link #commands} alone. It must be thread-safe, and
 * is asked often.
 */
@ConsumerType
public interface Dialect {
    /** The service property that names a dialect which several families share. */
    String NAME = "sigdock.dialect";

    /** Selects the shared dialect of the MXG, ESG and PSG. */
    String KEYSIGHT = "(" + NAME + "=keysight)";

    CommandSet commands();

    /**
     * The settings that a last user can leave on this generator and that change its signal, in the order in which they
     * are switched off. Running sweeps are found without them. The default is a waveform that is playing.
     */
    default List<Leftover> leftovers(Capabilities capabilities) {
        return capabilities.has(Capability.PLAY) ? List.of(Leftover.playingWaveform(commands())) : List.of();
    }

    default MemoryDialect memory() {
        return MemoryDialect.STANDARD;
    }

    default PlayerDialect player() {
        return PlayerDialect.STANDARD;
    }

    default Optional<SequenceDialect> sequences() {
        return Optional.empty();
    }

    default Optional<UserDataDialect> userData() {
        return Optional.empty();
    }

    /**
     * Whether this dialect has the words for a capability. The model must have the hardware too. Override it to add the
     * capabilities that need methods of {@link PlayerDialect} or {@link MemoryDialect}.
     */
    default boolean supports(Capability capability) {
        CommandSet commands = commands();
        return switch (capability) {
            case FILES ->
                commands.hasQuery(CommandKey.CATALOG)
                        && commands.hasCommand(CommandKey.FILE_DATA)
                        && commands.hasCommand(CommandKey.DELETE_FILE);
            case PLAY ->
                supports(Capability.FILES)
                        && Stream.of(CommandKey.PLAYER, CommandKey.WAVEFORM, CommandKey.SAMPLE_RATE)
                                .allMatch(commands::hasQuery);
            case READ_FILES -> commands.hasQuery(CommandKey.FILE_DATA);
            case COPY_FILES -> commands.hasCommand(CommandKey.COPY_FILE);
            case SWEEP -> commands.hasCommand(CommandKey.SWEEP_START);
            case FLATNESS -> commands.hasCommand(CommandKey.FLATNESS_POINT);
            case SEQUENCES -> sequences().isPresent();
            case REAL_TIME_DATA, FILTERS, EQUALIZER -> userData().isPresent();
            case STORED_WAVEFORMS, ENCRYPTED_WAVEFORMS, MARKERS, TRIGGERED_PLAY -> false;
        };
    }

    /** For the error on a model that no option gives this capability: sentences that name the models that have it. */
    default Optional<String> alternatives(Capability capability) {
        return Optional.empty();
    }

    /** The headers that the shell completes, beside those of the settings and the status groups. */
    default List<String> headers(Capabilities capabilities) {
        return List.copyOf(commands().headers().values());
    }
}
