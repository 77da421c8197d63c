package io.sigdock.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectionException;
import io.sigdock.core.connection.ConnectionErrors;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressHintsTest {
    @ParameterizedTest
    @CsvSource({
        "COM3, ASRL3::INSTR",
        "ttyUSB0, ASRL/dev/ttyUSB0::INSTR",
        "GPIB0:19, GPIB0::19::INSTR",
        "19, GPIB0::19::INSTR",
        "mxg::5025::SOCKET, TCPIP::mxg::5025::SOCKET",
        "mxg::inst0::INSTR, TCPIP::mxg::inst0::INSTR",
        "TCP::mxg::5025::SOCKET, TCPIP::mxg::5025::SOCKET",
        "fe80::1, [fe80::1]"
    })
    void aFailureOfTextThatReadsAsAnotherAddressGetsTheLikelySpelling(String pasted, String meant) {
        Address address = Address.parse(pasted);
        ConnectionException failure = new ConnectionErrors(address).unreachable(new IOException("no such host"));
        assertThat(AddressHints.added(failure, address))
                .isInstanceOf(ConnectionException.class)
                .hasMessageStartingWith(failure.getMessage())
                .hasMessageEndingWith(" " + meant + ".");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"bench1", "TCPIP::host::inst0::INSTR", "GPIB0::19::INSTR", "USB::2391::7937", "SIM::N5182A"})
    void anOrdinaryAddressGetsNone(String address) {
        BadInputException failure = new BadInputException("No.");
        assertThat(AddressHints.added(failure, Address.parse(address))).isSameAs(failure);
    }
}
