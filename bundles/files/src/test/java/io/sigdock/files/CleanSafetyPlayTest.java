package io.sigdock.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.CancelledException;
import io.sigdock.api.files.FileStore;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.fixture.safety.SafetyBench;
import io.sigdock.fixture.safety.SafetyTestBase;
import io.sigdock.fixture.safety.WatchedLink;
import org.junit.jupiter.api.Test;

/** Cleaning and the power search during a play pass the output gate and its limits. */
class CleanSafetyPlayTest extends SafetyTestBase {
    @Test
    void anOffDuringTheDownloadOfACheckKeepsRfOff() {
        bench.frontPanel(":POW -20;:OUTP ON");
        SignalGenerator generator = bench.open();
        SafetyBench.Stalled check = bench.stall(
                WatchedLink.Moment.AFTER_SEND,
                ":MEM:DEL",
                () -> generator.as(FileStore.class).checkWriting());
        bench.open(bench.second, SafetyBench.GPIB).setOutput(false);
        assertThat(check.release()).isInstanceOf(CancelledException.class);
        assertThat(bench.onAir().rf()).isFalse();
    }
}
