package io.sigdock.files.ftp;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.simulator.Simulator;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.FixtureTestBase;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The slow simulator over each LAN protocol. The long timeout is scaled to 3 s. */
@Tag("slow")
class SlowSimulatorTest extends FixtureTestBase {
    @BeforeEach
    void scaleTheClock() {
        System.setProperty("sigdock.timeScale", "0.05");
    }

    @AfterEach
    void restoreTheClock() {
        System.clearProperty("sigdock.timeScale");
    }

    @ParameterizedTest
    @ValueSource(strings = {"socket", "vxi11", "hislip", "ftp"})
    void theSlowSimulatorPlaysStoresAndLoadsOnEachLanTransport(String way) {
        Simulator.Server server = dock.service(Simulator.class).serve("N5182A");
        String target = server.addresses().stream()
                .filter(address -> address.scheme().equals(way.replace("ftp", "socket")))
                .findFirst()
                .orElseThrow()
                .toString();
        // A store takes 0.5 s, a copy 1.25 s and starting the player 2.5 s.
        ask(target, ":SIM:SLOW 2.5");
        String options = "--store --verify --timeout 450ms" + (way.equals("ftp") ? " --via " + server.ftp() : "");
        assertThat(sigdock("play", target, Checkout.EXAMPLE, split(options))
                        .succeeded()
                        .err())
                .contains("still storing a file", "still loading the waveform", "still copying a file");
    }
}
