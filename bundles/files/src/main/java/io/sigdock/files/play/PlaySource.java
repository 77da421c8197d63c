package io.sigdock.files.play;

import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.files.catalog.BasebandLimits;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The part of a play that depends on where the samples come from. Only {@link #load} and {@link #saveSettings} change the generator. */
interface PlaySource extends AutoCloseable {
    /** The waveform or sequence to select. */
    RemoteFile file();

    Optional<Decibels> crestFactor();

    /** Nothing if the file's header decides. */
    Optional<Frequency> sampleRate();

    /** The bytes of the samples of each waveform that {@link #load} puts into volatile memory, by name. */
    Map<String, Long> sizes(BasebandLimits baseband);

    /** Refuses what only this source can get wrong, and returns its warnings. */
    default List<Finding> check(BasebandLimits baseband) {
        return List.of();
    }

    /** The commands that delete files before the load. */
    default List<String> deletionsForRoom(BasebandLimits baseband, Map<String, Long> sizes) {
        return List.of();
    }

    void load(BasebandLimits baseband, Map<String, Long> sizes);

    /** By default the file's header decides all that the options leave open. */
    default ArbStarter.Setup setup(ArbSetupCommands commands) {
        return commands.forStoredFile();
    }

    /** Runs once the file plays. */
    default void saveSettings() {}

    @Override
    default void close() {}
}
