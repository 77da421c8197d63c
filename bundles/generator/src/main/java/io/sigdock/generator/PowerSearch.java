package io.sigdock.generator;

import io.sigdock.api.generator.Finding;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.scpi.Connection;
import io.sigdock.support.scpi.RejectedCommands;
import java.util.List;
import java.util.Optional;

/** Calibrates the level of a waveform that plays with the ALC off. A search works only while RF is on. */
record PowerSearch(Connection connection, boolean wanted, boolean canRepeat) {
    static PowerSearch of(Connection connection, SignalKind kind, Settings settings, OptionalReplies found) {
        boolean wanted = isWanted(kind, settings);
        return new PowerSearch(
                connection, wanted, wanted && found.to(Queries.POWER_SEARCH).isPresent());
    }

    static boolean isWanted(SignalKind kind, Settings settings) {
        return kind == SignalKind.WAVEFORM && !settings.get(Setting.ALC).orElse(true);
    }

    /** Has the generator search by itself after each later change. */
    List<String> commands() {
        return canRepeat ? List.of(":POW:ALC:SEAR ON") : List.of();
    }

    /** Returns a warning if the level stays uncalibrated. A search that fails is thrown. */
    Optional<Finding> run(boolean rf) {
        if (!wanted || (!rf && canRepeat)) {
            return Optional.empty();
        }
        if (!rf) {
            return warning("RF is off. Once it is on, send :POW:ALC:SEAR ONCE");
        }
        return RfOff.ifItFails(connection, () -> RejectedCommands.of(() -> connection.write(":POW:ALC:SEAR ONCE")))
                .flatMap(rejection -> warning("the generator does not know the command. Measure the level"));
    }

    private static Optional<Finding> warning(String why) {
        return Optional.of(new Finding("power-search", "the ALC is off and no power search has run, because " + why));
    }
}
