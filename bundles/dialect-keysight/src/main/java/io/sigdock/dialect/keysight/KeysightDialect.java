package io.sigdock.dialect.keysight;

import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.dialect.Leftover;
import io.sigdock.api.dialect.MemoryDialect;
import io.sigdock.api.dialect.PlayerDialect;
import io.sigdock.api.dialect.SequenceDialect;
import io.sigdock.api.dialect.UserDataDialect;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Capability;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** The dialect of the MXG, ESG and PSG, and of any family that brings none. Their differences are their models' traits. */
@Component(property = Dialect.NAME + "=keysight")
public final class KeysightDialect implements Dialect {
    private final KeysightMemory memory = new KeysightMemory();
    private final KeysightPlayer player = new KeysightPlayer();

    @Override
    public CommandSet commands() {
        return KeysightCommands.ALL;
    }

    @Override
    public List<Leftover> leftovers(Capabilities capabilities) {
        return KeysightLeftovers.of(capabilities);
    }

    @Override
    public MemoryDialect memory() {
        return memory;
    }

    @Override
    public PlayerDialect player() {
        return player;
    }

    @Override
    public Optional<SequenceDialect> sequences() {
        return Optional.of(new KeysightSequences());
    }

    @Override
    public Optional<UserDataDialect> userData() {
        return Optional.of(new KeysightUserData());
    }

    @Override
    public boolean supports(Capability capability) {
        return true;
    }

    @Override
    public Optional<String> alternatives(Capability capability) {
        return Optional.ofNullable(
                switch (capability) {
                    case PLAY, STORED_WAVEFORMS, ENCRYPTED_WAVEFORMS, SEQUENCES, MARKERS, TRIGGERED_PLAY, FILTERS ->
                        "It is an analog generator. Use a vector model: N5162A, N5182A, E4438C or E8267D.";
                    case REAL_TIME_DATA -> "They need an E4438C or an E8267D with a baseband generator.";
                    case EQUALIZER -> "That needs an N5162A or an N5182A.";
                    case SWEEP -> "sigdock knows no sweeps for it. Use raw SCPI.";
                    default -> null;
                });
    }

    @Override
    public List<String> headers(Capabilities capabilities) {
        return KeysightCommands.headers(capabilities);
    }
}
