package io.sigdock.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PastedAddressTest {
    private static final List<String> ADDRESSES = List.of(
            "192.0.2.10",
            "bench-1:5025",
            "[2001:db8::1]:5025",
            "TCPIP0::host::5025::SOCKET",
            "TCPIP::host::5023::TELNET",
            "TCPIP::host::Inst0::INSTR",
            "TCPIP::[2001:db8::1]::hislip0,4881::INSTR",
            "GPIB0::19::INSTR",
            "USB0::0x0957::0x1F01::MY1::INSTR",
            "ASRL/dev/ttyUSB0::INSTR",
            "PRLGX-ASRL::/dev/ttyUSB0::19::INSTR",
            "VISA::GPIB0::19::INSTR",
            "SIM::N5182A");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /dev/ttyUSB0                        | ASRL/dev/ttyUSB0::INSTR
            /dev/cu.usbserial-A1                | ASRL/dev/cu.usbserial-A1::INSTR
            /dev/serial/by-path/pci-0:1.0-port0 | ASRL/dev/serial/by-path/pci-0:1.0-port0::INSTR
            ASRL::/dev/ttyS0::INSTR             | ASRL/dev/ttyS0::INSTR
            COM3:                               | ASRL3::INSTR
            COM3::INSTR                         | ASRL3::INSTR
            \\\\.\\COM12                        | ASRL12::INSTR
            /dev/usbtmc0                        | USB::/dev/usbtmc0::INSTR
            lan[192.0.2.10]:inst0               | TCPIP::192.0.2.10::inst0::INSTR
            LAN[host]:gpib0,19                  | TCPIP::host::gpib0,19::INSTR
            lan;hislip[host]:hislip0            | TCPIP::host::hislip0::INSTR
            lan,5025[host]                      | TCPIP::host::5025::SOCKET
            gpib0,19                            | GPIB0::19::INSTR
            gpib1,19,3                          | GPIB1::19::3::INSTR
            usb0[2391::7937::MY1::0]            | USB0::2391::7937::MY1::0::INSTR
            tcp://host:5025/                    | TCPIP::host::5025::SOCKET
            telnet://host:5023                  | TCPIP::host::5023::TELNET
            PRLGX-ASRL/dev/ttyUSB0::19::INSTR   | PRLGX-ASRL::/dev/ttyUSB0::19::INSTR
            ("GPIB0::19::INSTR",)               | GPIB0::19::INSTR
            GPIB0::19::INSTR.                   | GPIB0::19::INSTR
            VISA::visa://host/GPIB0::19::INSTR  | visa://host/GPIB0::19::INSTR
            """)
    void aFormThatMeansOneLinkIsRead(String pasted, String meant) {
        assertThat(Address.parse(pasted)).hasToString(meant).isEqualTo(Address.parse(meant));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TCPIP0::host::5025::INSTR        | TCPIP::host::5025::SOCKET
            TCPIP::host:5025::SOCKET         | TCPIP::host::5025::SOCKET
            TCPIP::host,5025::SOCKET         | TCPIP::host::5025::SOCKET
            TCPIP::host::SOCKET              | TCPIP::host::5025::SOCKET
            TCPIP::host::4880::INSTR         | TCPIP::host::hislip0::INSTR
            TCPIP::host::5023::INSTR         | TCPIP::host::5023::TELNET
            TCPIP::host::hislip0::4881       | TCPIP::host::hislip0,4881::INSTR
            TCPIP::host::gpib0::19::INSTR    | TCPIP::host::gpib0,19::INSTR
            TCPIP0:192.0.2.10:inst0:INSTR    | TCPIP0::192.0.2.10::inst0::INSTR
            TCPIP::2001:db8::1::5025::SOCKET | TCPIP::[2001:db8::1]::5025::SOCKET
            http://host/                     | TCPIP::host::5025::SOCKET
            https://192.0.2.10:443/index.htm | TCPIP::192.0.2.10::5025::SOCKET
            192.0.2.10 5025                  | TCPIP::192.0.2.10::5025::SOCKET
            192.0.2.10::5025::SOCKET         | TCPIP::192.0.2.10::5025::SOCKET
            192.0.2.10::inst0::INSTR         | TCPIP::192.0.2.10::inst0::INSTR
            192.0.2.10::INSTR                | TCPIP::192.0.2.10::INSTR
            2001:db8::1                      | [2001:db8::1]
            hpib7,19                         | GPIB0::19::INSTR
            GPIB0:19:INSTR                   | GPIB0::19::INSTR
            ASRLttyUSB0::INSTR               | ASRL/dev/ttyUSB0::INSTR
            SIM:N5182A                       | SIM::N5182A
            """)
    void aFormThatLeavesAGuessIsRefusedWithASpellingThatWorks(String pasted, String meant) {
        assertThatThrownBy(() -> Address.parse(pasted))
                .isInstanceOf(BadInputException.class)
                .hasMessageEndingWith("Write " + meant + ".");
        assertThat(Address.parse(meant)).hasToString(meant);
    }

    @ParameterizedTest
    @ValueSource(strings = {"COM3", "gpib0", "lan", "ttyUSB0", "inst0"})
    void aHostNameStaysAHostName(String name) {
        assertThat(Address.parse(name).fields()).containsExactly(name.toLowerCase(Locale.ROOT), "5025");
    }

    @Test
    void aDeviceNameKeepsItsCase() {
        assertThat(Address.parse("TCPIP::HOST::HiSLIP0::INSTR").fields()).containsExactly("host", "HiSLIP0");
        assertThat(Address.parse("TCPIP::HOST::HiSLIP0::INSTR")).isEqualTo(Address.parse("tcpip::host::hislip0"));
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @Test
    void quotesAndSpacesNeverChangeAnAddress() {
        Random random = new Random(3);
        String[] spaces = {"", " ", "\u00a0", "\t", "\u202f", "\u200b", "\ufeff "};
        for (int n = 0; n < 3000; n++) {
            String address = ADDRESSES.get(random.nextInt(ADDRESSES.size()));
            String quotes = pick(random, "  ", "\"\"", "''", "\u201c\u201d", "\u2018\u2019", "<>", "``");
            String pasted = pick(random, spaces)
                    + quotes.charAt(0)
                    + address.replace("::", pick(random, spaces) + "::" + pick(random, spaces))
                    + quotes.charAt(1)
                    + pick(random, spaces)
                    + pick(random, "", "\r\n");
            assertThat(Address.parse(pasted)).as(pasted).hasToString(address);
        }
    }

    @Test
    void anyTextIsRefusedOrReadAsAnAddressThatReadsBackTheSame() {
        String[] parts =
                ("TCPIP|::|::|:|[|]|host|5025|19|SOCKET|INSTR|ASRL|COM3|lan|gpib0|inst0|visa://|http://|VISA|USB"
                                + "|/dev/tty|/|,|.|\"|(| |\u00a0|$1|\\")
                        .split("\\|");
        Random random = new Random(4);
        for (int n = 0; n < 20_000; n++) {
            String text = Stream.generate(() -> pick(random, parts))
                    .limit(random.nextInt(8))
                    .collect(Collectors.joining());
            Throwable failure = catchThrowable(() -> {
                Address address = Address.parse(text);
                assertThat(catchThrowable(() ->
                                assertThat(Address.parse(address.toString())).isEqualTo(address)))
                        .isNull();
            });
            assertThat(failure == null || failure instanceof BadInputException)
                    .as("%s gave %s", text, failure)
                    .isTrue();
        }
    }
}
