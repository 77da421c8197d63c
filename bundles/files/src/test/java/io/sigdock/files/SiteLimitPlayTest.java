package io.sigdock.files;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Power.dbm;
import static io.sigdock.files.TestWaveforms.TONE;
import static io.sigdock.files.TestWaveforms.WAVEFORMS;
import static io.sigdock.fixture.safety.SafetyBench.LAN;
import static io.sigdock.fixture.safety.SafetyBench.on;
import static io.sigdock.fixture.safety.SafetyBench.play;
import static io.sigdock.fixture.safety.WatchedLink.Moment.AFTER_SEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sigdock.api.data.UserData;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Recipe;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.fixture.safety.Emission;
import io.sigdock.fixture.safety.SafetyTestBase;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A site's level limit applies to plays and to flatness corrections. */
class SiteLimitPlayTest extends SafetyTestBase {
    private static final Waveform PULSE = WAVEFORMS.make(
            new Recipe.Pulse(Duration.ofNanos(10_000), Duration.ofNanos(100_000), Duration.ZERO), LoadOptions.DEFAULT);

    @BeforeEach
    void limit() {
        bench.entry("'maxPower': '0 dBm'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"'maxPower': -30 | -30 dBm", "'maxPower': '-30 dBn' | cannot be read"})
    void anEditDuringADownloadHoldsForItsOn(String keys, String complaint) {
        bench.site("{}");
        SignalGenerator generator = bench.open();
        bench.once(AFTER_SEND, ":MEM:DATA", step -> bench.entry(keys));
        assertThatThrownBy(() -> play(generator, TONE, "a", on(-10))).hasMessageContainingAll(complaint, "RF is off");
        assertThat(bench.wasEverOn()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({":CORR:STAT ON, flatness correction", ":POW:REF:STAT ON, amplitude reference"})
    void whatCannotBeCountedIsNamed(String state, String name) {
        bench.frontPanel(state);
        SignalGenerator generator = bench.open();
        refused(() -> generator.apply(on(0)), name);
        refused(() -> generator.setOutput(true), name);
        refused(() -> play(generator, TONE, "a", on(-50)), name);
        assertThat(bench.wasEverOn()).isFalse();
    }

    @Test
    void aNewFlatnessTableCountsWithItsLargestCorrection() {
        UserData data = bench.open().as(UserData.class);
        refused(
                () -> data.useFlatness("cable", SafetyCampaign.CABLE, on(-4).withForce(true)),
                "correction of up to 5 dB");
        data.useFlatness("cable", SafetyCampaign.CABLE, on(-5).withForce(true));
        assertThat(bench.onAir()).isEqualTo(new Emission(true, 0, ""));
    }

    @Test
    void maxPeakPowerAddsTheCrestFactorOfTheWaveformInAnyProcess() {
        bench.entry("'maxPeakPower': '0 dBm', 'rawScpi': 'checked'");
        assertThat(PULSE.levels().crestFactorDb()).isCloseTo(10, within(1e-6));
        SignalGenerator generator = bench.open();
        refused(() -> play(generator, PULSE, "pulse", on(-9.9)), "crest factor of 10 dB", "maxPeakPower of 0 dBm");
        assertThat(bench.wasEverOn()).isFalse();
        play(generator, PULSE, "pulse", on(-10));
        SignalGenerator later = bench.open(bench.second, LAN);
        refused(() -> later.setPower(dbm(-9)), "crest factor");
        refused(() -> later.connection().write(":POW -9"), "crest factor");
        play(later, TONE, "tone", on(-1));
        refused(
                () -> later.as(WaveformPlayer.class).playStored(RemoteFile.parse("WFM1:pulse"), PlayOptions.DEFAULT),
                "crest factor");
        refused(() -> later.connection().write(":RAD:ARB:WAV \"WFM1:pulse\""), "crest factor");
        refused(() -> later.setPower(dbm(1)), "maxPeakPower");
    }

    @Test
    void aLimitCostsNoRoundTrip() {
        bench.entry("'maxPower': 0, 'maxPeakPower': 10");
        play(bench.open(), TONE, "a", on(-10).withFrequency(ghz(1)));
        assertThat(bench.sent).hasSize(8);
        bench.frontPanel(":OUTP OFF");
        bench.sent.clear();
        bench.open().apply(on(-10).withFrequency(ghz(1)));
        assertThat(bench.sent).hasSize(5);
    }
}
