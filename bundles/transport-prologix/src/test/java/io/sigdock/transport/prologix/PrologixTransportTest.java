package io.sigdock.transport.prologix;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.bus.BusOperation;
import io.sigdock.fixture.Outcome;
import io.sigdock.fixture.TransportTestBase;
import java.io.IOException;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PrologixTransportTest extends TransportTestBase {
    PrologixTransportTest() {
        super("prologix", BusOperation.REMOTE);
    }

    @Override
    protected void assertReceived(Set<BusOperation> operations) throws IOException {
        assertLogged(operations);
        assertThat(endpoint.calls()).containsSubsequence("savecfg 0", "mode 1");
    }

    @Test
    void anEmptyAddressIsNamed() throws IOException {
        String adapter = target.replace("::19::INSTR", "");
        Outcome.of(dock, "idn", adapter + "::7,3::INSTR").failed(3, "nothing answers at GPIB address 7");
        assertThat(endpoint.calls()).contains("addr 7 99");
        Outcome.of(dock, "idn", adapter + "::INTFC").failed(2, "PRLGX-TCPIP::HOST::19::INSTR", "write " + target);
    }
}
