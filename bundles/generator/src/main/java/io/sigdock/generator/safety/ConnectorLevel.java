package io.sigdock.generator.safety;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.output.OutputGate;
import io.sigdock.api.output.OutputLimits;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.scpi.Connection;
import io.sigdock.generator.state.LevelPath;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Works out the level at the connector, and checks it against the site's limits.
 *
 * @param newCrestFactor that of a waveform that is about to play, with 0 dB for an unknown one
 * @param newCorrection the largest value of a flatness table that is about to be switched on
 */
public record ConnectorLevel(
        OutputGate gate, CommandSet commands, Optional<Decibels> newCrestFactor, Optional<Decibels> newCorrection) {

    public static ConnectorLevel of(Connection connection, CommandSet commands) {
        return new ConnectorLevel(connection.gate(), commands, Optional.empty(), Optional.empty());
    }

    /** Why a level that the generator shows is too high, as a clause such as "5 dBm is above ...". */
    public Optional<String> excess(OutputLimits limits, Power shown, LevelPath path) {
        if (!limits.limitsLevel()) {
            return Optional.empty();
        }
        // A positive offset stands for an amplifier, whose output a site may have meant. So it never loosens a limit.
        BigDecimal offset = path.offset().db().negate().max(BigDecimal.ZERO);
        BigDecimal correction = newCorrection.orElse(LevelPath.ZERO_DB).db().max(BigDecimal.ZERO);
        Power atConnector = new Power(shown.dbm().add(offset).add(correction));
        Decibels crestFactor = newCrestFactor
                .or(() -> path.waveform().flatMap(gate::crestFactor))
                .orElse(LevelPath.ZERO_DB);
        return limits.exceededBy(atConnector, crestFactor).map(limit -> {
            List<String> added = new ArrayList<>();
            if (path.offset().db().signum() != 0) {
                added.add("the level offset of " + path.offset()
                        + (offset.signum() > 0 ? "" : ", which does not loosen a limit"));
            }
            if (correction.signum() > 0) {
                added.add("a flatness correction of up to " + new Decibels(correction));
            }
            boolean peak = limits.exceededBy(atConnector, LevelPath.ZERO_DB).isEmpty();
            if (peak) {
                added.add("the waveform's crest factor of " + crestFactor);
            }
            Power highest = new Power(atConnector.dbm().add(peak ? crestFactor.db() : BigDecimal.ZERO));
            String with = added.isEmpty() ? "" : ", with " + String.join(" and ", added) + ",";
            return shown + with + (highest.equals(shown) ? " is" : " gives " + highest + " at the connector,")
                    + " above " + limit;
        });
    }

    /** Why RF may not be on at any level, as sentences that begin in lower case. */
    public Optional<String> obstacle(OutputLimits limits, LevelPath path) {
        return limits.objection().or(() -> {
            if (path.relative()) {
                return unchecked(limits, "the amplitude reference is on", switchOff(CommandKey.LEVEL_REFERENCE));
            }
            return path.corrected() && newCorrection.isEmpty()
                    ? unchecked(limits, "user flatness correction is on", switchOff(CommandKey.FLATNESS))
                    : Optional.empty();
        });
    }

    private String switchOff(CommandKey key) {
        return "Switch it off" + (commands.hasCommand(key) ? ", with " + commands.command(key, "OFF") : "") + ".";
    }

    /** Nothing if no limit applies, so that the level need not be known. */
    public static Optional<String> unchecked(OutputLimits limits, String cause, String remedy) {
        return limits.exceededBy(OutputState.UNKNOWN_LEVEL, LevelPath.ZERO_DB)
                .map(limit ->
                        cause + ", so the level at the connector cannot be checked against " + limit + ". " + remedy);
    }

    /** Why RF may not be on at this level. */
    Optional<String> objection(Power shown, LevelPath path) {
        OutputLimits limits = gate.limits();
        return obstacle(limits, path)
                .or(() -> excess(limits, shown, path)
                        .map(excess -> "the level " + excess + ". Give a level within the limit."));
    }
}
