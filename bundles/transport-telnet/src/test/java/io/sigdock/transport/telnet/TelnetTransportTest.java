package io.sigdock.transport.telnet;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Address;
import io.sigdock.api.bus.BusOperation;
import io.sigdock.fixture.Outcome;
import io.sigdock.fixture.Peers;
import io.sigdock.fixture.TransportTestBase;
import org.junit.jupiter.api.Test;

class TelnetTransportTest extends TransportTestBase {
    TelnetTransportTest() {
        super("telnet", BusOperation.values());
    }

    @Test
    void aStockClientGetsABannerAnEchoAndAnswers() throws Exception {
        Peers.require("inetutils-telnet", "telnet", "--version");
        Outcome session = Peers.python(
                        "type_at.py",
                        "SCPI> ",
                        "*IDX\u007fN?\r",
                        "A.01.86\r\nSCPI> ",
                        "\u0004",
                        "closed",
                        "",
                        "--",
                        "telnet",
                        "127.0.0.1",
                        Address.parse(target).fields().get(1))
                .finish();
        assertThat(session.out()).contains("Simulated N5182A", "SCPI> *IDX\b \bN?", "Agilent Technologies, N5182A");
    }

    @Test
    void aBlockIsRefusedInBothDirections() {
        Outcome.of(dock, "scpi", target, ":MEM:DATA \"BIN:A\",#11a").failed(2, "HOST:5025");
        Outcome.of(far, "scpi", endpoint.simulator.addresses().get(0), ":MEM:DATA \"BIN:A\",#11a")
                .succeeded();
        Outcome.of(dock, "scpi", target, ":MEM:DATA? \"BIN:A\"").failed(3, "binary block", "HOST:5025");
    }
}
