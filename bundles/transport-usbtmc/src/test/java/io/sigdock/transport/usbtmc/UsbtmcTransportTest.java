package io.sigdock.transport.usbtmc;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.bus.BusOperation;
import io.sigdock.fixture.NativeTransportTestBase;
import io.sigdock.fixture.Outcome;
import org.junit.jupiter.api.Test;

class UsbtmcTransportTest extends NativeTransportTestBase {
    UsbtmcTransportTest() {
        super("usbtmc", BusOperation.ABORT);
    }

    @Test
    void devicesAreMatchedByTheirNumbersAndSerial() {
        Outcome.of(dock, "idn", "usb0::2391::7937::my1::0::INSTR").succeeded();
        Outcome.of(dock, "idn", "USB::0x957::0x1F01::INSTR").failed(3, "several match", "MY1", "MY2");
        Outcome.of(dock, "idn", "USB::0x957::0x1F01::MY3::INSTR").failed(3, "not plugged in");
        Outcome.of(dock, "idn", "USB::0x957::0x1F01::MY2::INSTR").failed(3, "permission denied", "udev rule");
    }

    @Test
    void aDeviceNodeIsAnAddress() {
        assertThat(Outcome.of(dock, "idn", "/dev/usbtmc3").succeeded().out()).contains("N5182A");
        Outcome.of(dock, "idn", "/dev/usbtmc9").failed(3, "not plugged in", "MY1");
    }
}
