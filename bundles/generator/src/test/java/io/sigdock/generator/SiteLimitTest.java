package io.sigdock.generator;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Power.dbm;
import static io.sigdock.fixture.safety.SafetyBench.GPIB;
import static io.sigdock.fixture.safety.SafetyBench.on;
import static io.sigdock.fixture.safety.WatchedLink.Moment.BEFORE_SEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.sweep.Course;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.api.sweep.Sweeper;
import io.sigdock.fixture.safety.Emission;
import io.sigdock.fixture.safety.SafetyTestBase;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SiteLimitTest extends SafetyTestBase {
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

    @Test
    void underCorrectionTheLevelMayFallButNotRise() {
        bench.frontPanel(":CORR:STAT ON;:POW -30;:OUTP ON");
        SignalGenerator generator = bench.open();
        refused(() -> generator.setPower(dbm(-29)), "flatness correction");
        generator.setPower(dbm(-31));
        assertThat(bench.onAir()).isEqualTo(new Emission(true, -31, ""));
    }
}
