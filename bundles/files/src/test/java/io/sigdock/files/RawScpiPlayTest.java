package io.sigdock.files;

import static io.sigdock.files.TestWaveforms.TONE;
import static io.sigdock.fixture.safety.SafetyBench.LAN;
import static io.sigdock.fixture.safety.SafetyBench.on;
import static io.sigdock.fixture.safety.SafetyBench.play;
import static io.sigdock.fixture.safety.WatchedLink.Moment.BEFORE_RECEIVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.CancelledException;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.fixture.safety.SafetyBench;
import io.sigdock.fixture.safety.SafetyTestBase;
import java.io.OutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Raw SCPI under a level limit, together with a play. */
class RawScpiPlayTest extends SafetyTestBase {
    private Connection connection;

    @BeforeEach
    void connect() {
        bench.entry("'maxPower': '0 dBm', 'rawScpi': 'checked'");
        connection = bench.open().connection();
    }

    private void send(String message) {
        connection.relay(message, OutputStream.nullOutputStream());
    }

    @Test
    void aRawOffCancelsAnOnAndPassesABrokenSite() {
        SignalGenerator other = bench.open(bench.second, LAN);
        SafetyBench.Stalled play = bench.stall(BEFORE_RECEIVE, ":POW -20", () -> play(other, TONE, "a", on(-20)));
        send("outp 0");
        assertThat(play.release()).isInstanceOf(CancelledException.class);
        bench.frontPanel(":OUTP ON");
        bench.site("{");
        send(":OUTP OFF;:OUTP?");
        refused(() -> send(":OUTP ON"), "cannot be read");
        assertThat(bench.onAir().rf()).isFalse();
    }
}
