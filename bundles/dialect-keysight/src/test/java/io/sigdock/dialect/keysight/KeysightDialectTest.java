package io.sigdock.dialect.keysight;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.Leftover;
import io.sigdock.api.dialect.SequenceDialect;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.generator.WaveformStorage;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Datum;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeysightDialectTest {
    private static final Model ANALOG = Model.named("A").with(Trait.FAMILY_COMMANDS, true);
    private static final Model VECTOR = ANALOG.with(Trait.SAMPLE_RATE, new Range<>(Frequency.hz(1), Frequency.mhz(100)))
            .with(Trait.MARKER_DESTINATIONS, List.of("PULS", "ALCH", "AAMP"))
            .option("403", Trait.NOISE, true);
    private static final RemoteFile TONE = new RemoteFile(Directory.WFM1, "TONE");

    private final KeysightDialect dialect = new KeysightDialect();

    private Capabilities unit(Model model, String option) {
        return Capabilities.of(model, Set.of(option), dialect);
    }

    private List<String> leftovers(Model model, String option) {
        return dialect.leftovers(unit(model, option)).stream()
                .map(Leftover::name)
                .toList();
    }

    @Test
    void everyKeyIsSpelled() {
        assertThat(dialect.commands().headers()).containsOnlyKeys(CommandKey.values());
    }

    @Test
    void onlyFittedLeftoversAreAskedFor() {
        assertThat(leftovers(ANALOG, "403")).contains("power-offset").doesNotContain("waveform", "noise");
        assertThat(leftovers(VECTOR, "506")).contains("waveform").doesNotContain("noise");
        assertThat(leftovers(VECTOR, "403")).contains("noise", "noise-generator");
    }

    @Test
    void theModulatorIsCleanedAfterTheFormatsThatSwitchItOn() {
        assertThat(leftovers(VECTOR, "403")).endsWith("iq-modulation").doesNotHaveDuplicates();
    }

    @Test
    void anUnknownKeywordRaisesNoAlarm() {
        Leftover source = dialect.leftovers(unit(VECTOR, "506")).stream()
                .filter(leftover -> leftover.name().equals("iq-source"))
                .findFirst()
                .orElseThrow();
        assertThat(source.finder().apply(Map.of(":DM:SOUR?", new Datum("EXT600"))))
                .isPresent();
        assertThat(source.finder().apply(Map.of(":DM:SOUR?", new Datum("NEW")))).isEmpty();
        assertThat(source.cleaning()).containsExactly(":DM:SOUR INT");
    }

    @Test
    void aWaveformThatWouldBeProtectedIsSentUnprotected() {
        Block data = Block.of(new byte[4]);
        Model protecting = VECTOR.with(Trait.WAVEFORM_STORAGE, new WaveformStorage(4, 0, true));
        assertThat(dialect.memory()
                        .download(dialect.commands(), VECTOR, TONE, data)
                        .commands())
                .containsExactly(":MEM:DATA \"WFM1:TONE\",");
        assertThat(dialect.memory()
                        .download(dialect.commands(), protecting, TONE, data)
                        .commands())
                .containsExactly(":MEM:DATA:UNPR \"WFM1:TONE\",");
        assertThat(dialect.memory()
                        .download(dialect.commands(), protecting, TONE.in(Directory.MKR1), data)
                        .commands())
                .containsExactly(":MEM:DATA \"MKR1:TONE\",");
    }

    @Test
    void routesThatWereNotAskedForAreClearedOnlyOnRequest() {
        PlayOptions options = PlayOptions.DEFAULT.withBlanking(2);
        assertThat(dialect.player().markerRouting(unit(VECTOR, "506"), options, true))
                .containsExactly(":RAD:ARB:MDES:PULS M2", ":RAD:ARB:MDES:ALCH NONE", ":RAD:ARB:MDES:AAMP NONE");
        assertThat(dialect.player().markerRouting(unit(VECTOR, "506"), options, false))
                .containsExactly(":RAD:ARB:MDES:PULS M2");
    }

    @Test
    void stepsAreRecognisedInTheGeneratorsOwnSpelling() {
        SequenceDialect sequences = dialect.sequences().orElseThrow();
        List<SequenceDialect.Step> steps = List.of(new SequenceDialect.Step(TONE, 3, Set.of(1, 2, 3, 4)));
        Answer reply = new Answer(
                Stream.of("\"wfm1:tone\"", "+3", "M1M2M3M4").map(Datum::new).toList());
        assertThat(sequences.build(new RemoteFile(Directory.SEQ, "S"), steps))
                .isEqualTo(":RAD:ARB:SEQ \"SEQ:S\",\"WFM1:TONE\",3,ALL");
        assertThat(sequences.hasSteps(reply, steps)).isTrue();
        assertThat(sequences.hasSteps(reply, List.of(new SequenceDialect.Step(TONE, 4, Set.of()))))
                .isFalse();
    }
}
