package io.sigdock.api.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CapabilitiesTest {
    private static final CommandSet PLAYER = Stream.of(
                    CommandKey.CATALOG,
                    CommandKey.FILE_DATA,
                    CommandKey.DELETE_FILE,
                    CommandKey.PLAYER,
                    CommandKey.WAVEFORM,
                    CommandKey.SAMPLE_RATE)
            .reduce(CommandSet.STANDARD, (set, key) -> set.with(key, ":" + key), (first, second) -> second);
    private static final Model VECTOR =
            Model.named("V1").option("B1", Trait.SAMPLE_RATE, new Range<>(Frequency.hz(1), Frequency.mhz(1)));

    @Test
    void aCapabilityNeedsBothTheHardwareAndTheCommands() {
        assertThat(Capabilities.of(VECTOR, Set.of("B1"), () -> PLAYER).has(Capability.PLAY))
                .isTrue();
        assertThat(Capabilities.of(VECTOR, Set.of("X"), () -> PLAYER).has(Capability.PLAY))
                .isFalse();
        assertThat(Capabilities.of(VECTOR, Set.of("B1"), () -> CommandSet.STANDARD)
                        .has(Capability.PLAY))
                .isFalse();
    }

    @Test
    void withUnknownOptionsTheInstrumentIsLeftToRefuse() {
        assertThat(Capabilities.of(VECTOR, Set.of(), () -> PLAYER).has(Capability.PLAY))
                .isTrue();
    }

    @Test
    void theErrorNamesWhatIsMissing() {
        assertThatThrownBy(
                        () -> Capabilities.of(VECTOR, Set.of("X"), () -> PLAYER).require(Capability.PLAY))
                .isInstanceOfSatisfying(MissingCapabilityException.class, e -> {
                    assertThat(e.capability()).isEqualTo(Capability.PLAY);
                    assertThat(e.exitCode()).isEqualTo(2);
                })
                .hasMessage(
                        "This V1 cannot play waveforms. It has no baseband generator, and needs one of the options B1.");
        assertThatThrownBy(() -> Capabilities.of(Model.named("A1"), Set.of(), () -> PLAYER)
                        .require(Capability.PLAY))
                .hasMessage("This A1 cannot play waveforms. Use another model.");
        assertThatThrownBy(() ->
                        Capabilities.of(VECTOR, Set.of("B1"), () -> PLAYER).require(Capability.SEQUENCES))
                .hasMessageStartingWith("This V1 cannot play sequences. sigdock knows no commands for that");
    }
}
