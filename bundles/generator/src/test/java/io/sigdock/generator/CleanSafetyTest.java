package io.sigdock.generator;

import static io.sigdock.fixture.safety.SafetyBench.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.generator.ChangeReport;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.StateRegister;
import io.sigdock.fixture.safety.Emission;
import io.sigdock.fixture.safety.SafetyTestBase;
import io.sigdock.fixture.safety.WatchedLink;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Cleaning and the power search change the output, so they pass the gate and its limits. */
class CleanSafetyTest extends SafetyTestBase {
    private static final Settings CLEAN = Settings.NONE.withClean(true);

    @Test
    void rfIsOffWhileLeftoversAreClearedAndThenAsItWas() {
        bench.frontPanel(":POW -20;:PULM:STAT ON;:OUTP ON");
        bench.forgetAir();
        assertThat(bench.open().apply(CLEAN).rf()).isTrue();
        assertThat(bench.air).extracting(Emission::rf).containsExactly(true, false, true);
        assertThat(bench.sent).anyMatch(message -> message.startsWith(":OUTP OFF;:PULM:STAT OFF\n"));
    }

    @Test
    void withNothingToClearRfIsLeftAlone() {
        bench.frontPanel(":POW -20;:OUTP ON");
        bench.open().apply(CLEAN);
        assertThat(bench.sent).noneMatch(message -> message.contains(":OUTP O"));
    }

    @Test
    void theFixedLevelBehindASweepIsCheckedBeforeTheSweepIsEnded() {
        bench.entry("'maxPower': 0");
        bench.frontPanel(":POW 10;:POW:STAR -50;:POW:STOP -40;:LIST:TYPE STEP;:POW:MODE LIST;:OUTP ON");
        refused(() -> bench.open().apply(CLEAN), "10 dBm", "0 dBm");
        assertThat(bench.frontPanel(":POW:MODE?")).isEqualTo("LIST");
    }

    @Test
    void theLimitCountsTheLevelWithoutTheOffsetThatIsCleared() {
        bench.entry("'maxPower': 0");
        bench.frontPanel(":POW:OFFS -20");
        refused(() -> bench.open().apply(on(-5)), "15 dBm at the connector");
        bench.open().apply(on(-5).withClean(true));
        assertThat(bench.onAir().dbm()).isEqualTo(-5);

        // The generator shows -10 dBm, but its output is 10 dBm.
        bench.frontPanel(":OUTP OFF;:POW 10;:POW:OFFS -20");
        refused(() -> bench.open().apply(CLEAN.withRf(true)), "10 dBm");
    }

    @Test
    void aLevelThatAReferenceHidIsCheckedBeforeRfGoesOn() {
        bench.entry("'maxPower': 0");
        bench.frontPanel(":POW 10;:POW:REF 12;:POW:REF:STAT ON");
        assertThatThrownBy(() -> bench.open().apply(CLEAN.withRf(true))).hasMessageContainingAll("10 dBm", "RF is off");
        assertThat(bench.wasEverOn()).isFalse();
    }

    @Test
    void aLeftoverThatStaysOnKeepsRfOff() {
        bench.frontPanel(":AM:STAT ON");
        bench.once(
                WatchedLink.Moment.BEFORE_SEND,
                ":AM:STAT OFF",
                step -> step.link().spoil());
        assertThatThrownBy(() -> bench.open().apply(CLEAN.withRf(true)))
                .hasMessageContaining("After cleaning, AM (amplitude modulation) is on");
        assertThat(bench.wasEverOn()).isFalse();
    }

    @Test
    void aLoopIsWarnedOnceAndEachReportIsWhole() {
        bench.frontPanel(":FM:STAT ON");
        SignalGenerator generator = bench.open();
        List<ChangeReport> reports = new ArrayList<>();
        Stream.of(-30, -20, -10).forEach(level -> generator.apply(on(level).withReportTo(reports::add)));
        assertThat(bench.notes).filteredOn(note -> note.contains("--clean")).hasSize(1);
        assertThat(reports)
                .hasSize(3)
                .allMatch(report -> report.leftovers().get(0).name().equals("fm"));
    }

    @Test
    void whatARecalledStateHoldsIsNoLeftover() {
        bench.frontPanel(":AM:STAT ON;*SAV 1;*RST");
        bench.open().recall(new StateRegister(1, 0), Settings.NONE);
        assertThat(bench.notes).noneMatch(note -> note.contains("--clean"));
        assertThat(bench.frontPanel(":AM:STAT?")).isEqualTo("1");
    }
}
