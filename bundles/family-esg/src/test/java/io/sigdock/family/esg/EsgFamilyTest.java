package io.sigdock.family.esg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.Identity;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.simulator.KeysightHardware;
import io.sigdock.api.simulator.SimulatedInstrument;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The driver's data and the simulated models are written apart, so each checks the other. */
class EsgFamilyTest {
    private final EsgFamily family = new EsgFamily();
    private final SimulatedEsg simulated = new SimulatedEsg();

    private Model model(String name) {
        return family.models().stream()
                .filter(model -> model.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private KeysightHardware hardware(String model, List<String> options) {
        List<KeysightHardware> defined = new ArrayList<>();
        simulated.define(model, options, (SimulatedInstrument) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {SimulatedInstrument.class},
                (self, method, arguments) -> arguments[0] instanceof KeysightHardware given && defined.add(given)));
        return defined.get(0);
    }

    @Test
    void everyModelIsSimulated() {
        assertThat(simulated.simulatedModels())
                .containsExactlyElementsOf(
                        family.models().stream().map(Model::name).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            E4428C | 503     | 3 GHz | -136 |
            E4438C | 502     | 2 GHz | -136 |
            E4438C | 506,602 | 6 GHz | -136 | 100 MHz
            """)
    void bothTablesGiveTheSameRanges(String name, String codes, String top, double lowestDbm, String clock) {
        List<String> options = List.of(codes.split(","));
        Model model = model(name);
        KeysightHardware hardware = hardware(name, options);
        assertThat(hardware.frequencies().max()).isEqualTo(Frequency.parse(top));
        assertThat(hardware.levels().min()).isEqualTo(Power.dbm(lowestDbm));
        assertThat(hardware.maxSampleRate())
                .isEqualTo(Optional.ofNullable(clock).map(Frequency::parse));
        assertThat(model.value(Trait.FREQUENCY, Set.copyOf(options))).contains(hardware.frequencies());
        assertThat(model.value(Trait.LEVEL, Set.copyOf(options))).contains(hardware.levels());
        assertThat(model.value(Trait.SAMPLE_RATE, Set.copyOf(options)).map(Range::max))
                .isEqualTo(hardware.maxSampleRate());
        assertThat(model.value(Trait.ATTENUATOR, Set.copyOf(options)).orElse(false))
                .isEqualTo(hardware.attenuator());
    }

    @Test
    void aModelMatchesUnderBothMakersAndNoOther() {
        Model model = model("E4438C");
        assertThat(model.matches(Identity.parse("Agilent Technologies, E4438C, MY1, 1")))
                .isTrue();
        assertThat(model.matches(Identity.parse("KEYSIGHT,e4438c,MY1,1"))).isTrue();
        assertThat(model.matches(Identity.parse("Acme,E4438C,1,1"))).isFalse();
    }

    @Test
    void aSimulatedUnitNeedsAFrequencyOption() {
        assertThatThrownBy(() -> hardware("E4438C", List.of("UNT")))
                .hasMessageContaining("must include a frequency range");
        assertThat(simulated.completeOptions("E4438C", List.of("UNT"))).containsExactly("UNT", "506");
    }
}
