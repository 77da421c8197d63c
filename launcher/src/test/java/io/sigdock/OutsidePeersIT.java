package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import io.sigdock.api.Address;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.Peers;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The simulator, and what {@code play} leaves on it, as PyVISA, NumPy and lxi-tools see them. */
class OutsidePeersIT {
    @ParameterizedTest
    @ValueSource(strings = {"N5182A", "E4438C", "E8267D"})
    void pyvisaDrivesTheSimulator(String model) throws Exception {
        try (Child sim = Child.sigdock("sim", model, "--free-ports")) {
            assertThat(Peers.python("drive_simulator.py", sim.awaitReady().get(0), model)
                            .finish()
                            .lines())
                    .containsExactly("done");
        }
    }

    @Test
    void lxiToolsDriveTheSimulator() throws Exception {
        try (Child sim = Child.sigdock("sim", "N5182A", "--free-ports")) {
            String port = Address.parse(sim.awaitReady().get(0)).fields().get(1);
            String[] scpi = {"scpi", "--raw", "--address", "127.0.0.1", "--port", port};
            String block = "#3240" + "a;b\"".repeat(60);
            assertThat(Peers.lxi(scpi, "*IDN?").finish().succeeded().out()).contains("N5182A");
            assertThat(Peers.lxi(scpi, "FREQ 1.25 GHz;:MEM:DATA \"WFM1:LXI\"," + block + ";*OPC?")
                            .finish()
                            .lines())
                    .containsExactly("1");
            assertThat(Peers.lxi(scpi, "FREQ?;:SYST:ERR?").finish().lines())
                    .containsExactly("+1.25000000000E+009;+0,\"No error\"");
            assertThat(Peers.lxi(scpi, "MEM:DATA? \"WFM1:LXI\"").finish().lines())
                    .containsExactly(block);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"N5182A", "E4438C", "E8267D"})
    void anOffAirRecordingArrivesTimesOneGain(String model) throws Exception {
        playAndReadBack(model, Checkout.sample("dmr_call_48k.sigmf-meta"), 81_600, 48_000);
    }

    @Test
    void theExampleArrivesTimesOneGain() throws Exception {
        playAndReadBack("N5182A", Checkout.EXAMPLE, 2000, 4_000_000);
    }

    private void playAndReadBack(String model, Path recording, int samples, int rate) throws Exception {
        try (Child sim = Child.sigdock("sim", model, "--free-ports")) {
            String address = sim.awaitReady().get(0);
            Child.sigdock(
                            "play",
                            address,
                            recording,
                            Bench.split("--name DMR --freq 446.00625MHz --power -40dBm --rf on"))
                    .finish()
                    .succeeded();
            JsonObject seen = Peers.python(
                            "read_back.py", address, "DMR", recording.toString().replace("-meta", "-data"))
                    .finish()
                    .json();
            assertThat(seen.get("settings")).hasToString("[446006250.0,-40.0,1.0,1.0," + rate + ".0,100.0]");
            assertThat(seen.get("samples").getAsInt()).isEqualTo(samples);
            assertThat(seen.get("worstCounts").getAsDouble()).isLessThan(1);
            assertThat(seen.get("interpolatedPeak").getAsDouble()).isCloseTo(0.95, within(0.01));
        }
    }
}
