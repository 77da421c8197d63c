package io.sigdock.generator;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Power.dbm;
import static io.sigdock.generator.SafetyBench.GPIB;
import static io.sigdock.generator.SafetyBench.LAN;
import static io.sigdock.generator.SafetyBench.TONE;
import static io.sigdock.generator.SafetyBench.on;
import static io.sigdock.generator.SafetyBench.play;
import static io.sigdock.generator.WatchedLink.Moment.AFTER_SEND;
import static io.sigdock.generator.WatchedLink.Moment.BEFORE_SEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.data.UserData;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.sweep.Course;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.api.sweep.Sweeper;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Recipe;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.simulator.device.Emission;
import io.sigdock.waveform.WaveformService;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiteLimitTest extends SafetyTestBase {
    private static final Waveform PULSE = new WaveformService()
            .make(
                    new Recipe.Pulse(Duration.ofNanos(10_000), Duration.ofNanos(100_000), Duration.ZERO),
                    LoadOptions.DEFAULT);

    @BeforeEach
    void limit() {
        bench.entry("'maxPower': '0 dBm'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bench1", "127.000.000.001:5025", "127.1", "localhost", GPIB, "127.0.0.2:6000"})
    void theLimitFollowsTheInstrumentToAnyAddress(String target) {
        SignalGenerator generator = bench.open(bench.first, target);
        refused(() -> generator.apply(on(1)), "maxPower of 0 dBm");
        assertThat(bench.wasEverOn()).isFalse();
        generator.apply(on(0));
        assertThat(bench.onAir()).isEqualTo(new Emission(true, 0, ""));
    }

    @Test
    void aSerialNumberNeedsNoOtherInstrumentToBeAsked() {
        bench.entry("'maxPower': 0, 'serialNumber': 'my100'");
        refused(() -> bench.open(bench.first, GPIB).apply(on(1)), "maxPower of 0 dBm");
        bench.entry("'maxPower': 0, 'serialNumber': 'MY200'");
        bench.open(bench.first, GPIB).apply(on(1));
        assertThat(bench.sent).filteredOn("*IDN?\n"::equals).hasSize(2);
        refused(() -> bench.open().apply(on(1)), "maxPower of 0 dBm");
        assertThat(bench.notes).anyMatch(note -> note.contains("MY200, but MY100 answers"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost:5025", GPIB})
    void aMistypedKeyRefusesRfOnByAnyAddress(String target) {
        bench.entry("'powerLimit': '0 dBm'");
        SignalGenerator generator = bench.open(bench.first, target);
        refused(() -> generator.apply(on(-50)), "RF may not go on", "powerLimit");
        generator.setFrequency(ghz(1));
        assertThat(bench.wasEverOn()).isFalse();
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

    @Test
    void theLimitOutlivesItsFileAndItsEntry() throws IOException {
        SignalGenerator generator = bench.open();
        Files.delete(bench.siteFile);
        refused(() -> bench.open().apply(on(1)), "maxPower of 0 dBm");
        assertThat(bench.notes).anyMatch(note -> note.contains("last good site.json"));
        bench.site("{}");
        refused(() -> generator.apply(on(1)), "maxPower of 0 dBm");
    }

    @ParameterizedTest
    @ValueSource(strings = {":POW 15", ":POW:OFFS -30;:POW -10", ":CORR:STAT ON", ":POW:REF:STAT ON", ":POW:MODE LIST"})
    void aChangeByAnotherUserJustBeforeTheOnIsFoundAndSwitchedOff(String change) {
        bench.once(BEFORE_SEND, ":OUTP ON", step -> bench.frontPanel(change));
        assertThatThrownBy(() -> bench.open().apply(on(-10)))
                .isInstanceOf(InstrumentException.class)
                .hasMessageContainingAll("may not stay on", "RF is off");
        assertThat(bench.onAir().rf()).isFalse();
    }

    @Test
    void theLevelOffsetCounts() {
        bench.frontPanel(":POW:OFFS -20");
        SignalGenerator generator = bench.open();
        refused(() -> generator.setPower(dbm(-5)), "level offset of -20 dB", "15 dBm at the connector");
        Sweep sweep = Sweep.over(new Course.Steps(List.of(), List.of(dbm(-50), dbm(-19)), 2));
        refused(() -> generator.as(Sweeper.class).start(sweep), "level offset");
        bench.frontPanel(":POW -19");
        refused(() -> generator.setOutput(true), "RF may not go on", "level offset");
        generator.apply(on(-20));
        assertThat(bench.onAir()).isEqualTo(new Emission(true, 0, ""));
        bench.frontPanel(":POW:OFFS 20");
        refused(() -> generator.setPower(dbm(10)), "does not loosen");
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
    void underCorrectionTheLevelMayFallButNotRise() {
        bench.frontPanel(":CORR:STAT ON;:POW -30;:OUTP ON");
        SignalGenerator generator = bench.open();
        refused(() -> generator.setPower(dbm(-29)), "flatness correction");
        generator.setPower(dbm(-31));
        assertThat(bench.onAir()).isEqualTo(new Emission(true, -31, ""));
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
