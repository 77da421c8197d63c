package io.sigdock.generator.change;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.scpi.Connection;
import io.sigdock.generator.safety.RfOff;
import io.sigdock.generator.state.OptionalReplies;
import io.sigdock.generator.state.SignalKind;
import io.sigdock.support.scpi.RejectedCommands;
import java.util.List;
import java.util.Optional;

/** Calibrates the level of a waveform that plays with the ALC off. A search works only while RF is on. */
public record PowerSearch(Connection connection, CommandSet commands, boolean wanted, boolean canRepeat) {
    private static final String UNKNOWN = "the generator does not know the command. Measure the level";

    static PowerSearch of(Connection connection, SignalKind kind, Settings settings, OptionalReplies found) {
        boolean wanted = isWanted(kind, settings);
        return new PowerSearch(
                connection,
                found.commands(),
                wanted,
                wanted && found.to(CommandKey.POWER_SEARCH).isPresent());
    }

    public static boolean isWanted(SignalKind kind, Settings settings) {
        return kind == SignalKind.WAVEFORM && !settings.get(Setting.ALC).orElse(true);
    }

    /** The commands that have the generator search by itself after each later change. */
    List<String> repeating() {
        return canRepeat ? List.of(commands.command(CommandKey.POWER_SEARCH, "ON")) : List.of();
    }

    /** Returns a warning if the level stays uncalibrated. A search that fails is thrown. */
    Optional<Finding> run(boolean rf) {
        if (!wanted || (!rf && canRepeat)) {
            return Optional.empty();
        }
        if (!commands.hasCommand(CommandKey.POWER_SEARCH)) {
            return warning(UNKNOWN);
        }
        String search = commands.command(CommandKey.POWER_SEARCH, "ONCE");
        if (!rf) {
            return warning("RF is off. Once it is on, send " + search);
        }
        return new RfOff(connection, commands)
                .ifItFails(() -> RejectedCommands.of(() -> connection.write(search)))
                .flatMap(rejection -> warning(UNKNOWN));
    }

    private static Optional<Finding> warning(String why) {
        return Optional.of(new Finding("power-search", "the ALC is off and no power search has run, because " + why));
    }
}
