package io.sigdock.api.generator;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Identity;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ModelTest {
    private final Model model = Model.named("SG6")
            .madeBy("Acme")
            .with(Trait.WAVEFORM_SAMPLES, 10L)
            .option("BIG", Trait.WAVEFORM_SAMPLES, 30L)
            .option("BIG+ECO", Trait.WAVEFORM_SAMPLES, 20L);

    @Test
    void theLastFactWhoseOptionsAreAllInstalledHolds() {
        assertThat(model.value(Trait.WAVEFORM_SAMPLES, Set.of("ECO"))).contains(10L);
        assertThat(model.value(Trait.WAVEFORM_SAMPLES, Set.of("BIG"))).contains(30L);
        assertThat(model.value(Trait.WAVEFORM_SAMPLES, Set.of("BIG", "ECO"))).contains(20L);
        assertThat(model.widest(Trait.WAVEFORM_SAMPLES)).contains(30L);
        assertThat(model.widest(Trait.SAMPLE_RATE)).isEmpty();
    }

    @Test
    void bothMakerAndModelMustMatch() {
        assertThat(model.matches(Identity.parse("ACME Inc., sg6, 1, 2"))).isTrue();
        assertThat(model.matches(Identity.parse("Other,SG6,1,2"))).isFalse();
        assertThat(model.matches(Identity.parse("Acme,SG60"))).isFalse();
    }
}
