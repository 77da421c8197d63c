package io.sigdock.transport.gpib;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.fixture.NativeTransportTestBase;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class GpibTransportTest extends NativeTransportTestBase {
    GpibTransportTest() {
        super("gpib");
    }

    @Test
    void mistakesOnTheBusAreExplained() throws IOException {
        Outcome.of(dock, "idn", "GPIB0::7::0::INSTR").failed(3, "nothing listens at GPIB address 7");
        assertThat(endpoint.calls()).contains("secondary 96");
        Outcome.of(dock, "idn", "GPIB1::19::INSTR").failed(3, "board 1", "gpib_config");
        Outcome.of(dock, "idn", "GPIB0::31::INSTR").failed(2, "0 to 30");
    }
}
