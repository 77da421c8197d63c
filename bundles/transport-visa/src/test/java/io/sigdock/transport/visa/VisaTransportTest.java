package io.sigdock.transport.visa;

import io.sigdock.fixture.NativeTransportTestBase;
import io.sigdock.fixture.Outcome;
import org.junit.jupiter.api.Test;

class VisaTransportTest extends NativeTransportTestBase {
    VisaTransportTest() {
        super("visa");
    }

    @Test
    void itStandsInForAGpibLibraryThatIsMissing() {
        System.setProperty("sigdock.gpib.library", folder.resolve("absent.so").toString());
        try {
            Outcome.of(far, "idn", "GPIB0::19::INSTR").succeeded();
            Outcome.of(far, "idn", "GPIB0::7::INSTR").failed(3, "the VISA does not know it");
        } finally {
            System.clearProperty("sigdock.gpib.library");
        }
    }

    @Test
    void itStandsInForAUsbtmcDriverThatDoesNotHaveTheInstrument() {
        System.setProperty("sigdock.usbtmc.sysfs", folder.resolve("absent").toString());
        try {
            Outcome.of(far, "idn", "USB0::0x0957::0x1F01::MY1::INSTR").succeeded();
            Outcome.of(far, "idn", "USB0::0x0957::0x1F01::MY2::INSTR")
                    .failed(3, "no USB instrument is plugged in", "the VISA does not know it");
        } finally {
            System.clearProperty("sigdock.usbtmc.sysfs");
        }
    }

    @Test
    void itStandsInForAGpibLibraryThatDoesNotHaveTheBoard() throws Exception {
        endpoint.useFakeLibrary("gpib");
        try {
            Outcome.of(far, "idn", "GPIB1::19::INSTR").succeeded();
        } finally {
            endpoint.closeLast();
        }
    }

    @Test
    void aRemoteResourceGoesToTheVisaOrGetsAGatewaysSpelling() {
        Outcome.of(dock, "set", "visa://server/GPIB0::19::INSTR", "--freq", "1GHz")
                .succeeded();
        Outcome.of(dock, "idn", "visa://other/GPIB0::19::INSTR").failed(3, "TCPIP::other::gpib0,19::INSTR");
    }
}
