package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class GpibIT extends NativeBench {
    GpibIT() {
        super("gpib", "GPIB0::19::INSTR");
    }

    @Test
    void mistakesOnTheBusAreExplained() throws IOException {
        Outcome.of(dock, "idn", "GPIB0::7::0::INSTR").failed(3, "nothing listens at GPIB address 7");
        assertThat(calls()).contains("secondary 96");
        Outcome.of(dock, "idn", "GPIB1::19::INSTR").failed(3, "board 1", "gpib_config");
        Outcome.of(dock, "idn", "GPIB0::31::INSTR").failed(2, "0 to 30");
    }
}
