package io.sigdock.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            192.0.2.10                                 | socket | 0            | 192.0.2.10 5025
            Bench-1.lab:7777                           | socket | 0            | bench-1.lab 7777
            [2001:db8::1]:5025                         | socket | 0            | 2001:db8::1 5025
            tcpip0::192.0.2.10::5025::socket           | socket | 0            | 192.0.2.10 5025
            TCPIP::[2001:db8::1]::5025::SOCKET         | socket | 0            | 2001:db8::1 5025
            TCPIP::host::5023::TELNET                  | telnet | 0            | host 5023
            TCPIP::host::INSTR                         | vxi11  | 0            | host inst0
            TCPIP::host,1024::inst0::INSTR             | vxi11  | 0            | host,1024 inst0
            TCPIP0::host::gpib0,19::INSTR              | vxi11  | 0            | host gpib0,19
            TCPIP::host::hislip0::INSTR                | hislip | 0            | host hislip0
            GPIB1::19::INSTR                           | gpib   | 1            | 19
            USB0::0x0957::0x1F01::MY123::INSTR         | usbtmc | 0            | 0x0957 0x1F01 MY123
            ASRL/dev/ttyUSB0::INSTR                    | serial | /dev/ttyUSB0 | ''
            sim::N5182A                                | sim    | 0            | N5182A
            """)
    void readsEachForm(String text, String scheme, String board, String fields) {
        Address address = Address.parse(text);
        assertThat(List.of(address.scheme(), address.board(), String.join(" ", address.fields())))
                .containsExactly(scheme, board, fields);
    }

    @Test
    void spellingsOfOneSocketAreEqual() {
        assertThat(Address.parse("HOST"))
                .isEqualTo(Address.parse("tcpip0::host::5025::SOCKET"))
                .isNotEqualTo(Address.parse("host:5026"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "host:0",
                "host:65536",
                "TCPIP::host::5025",
                "TCPIP::host::SOCKET",
                "TCPIP::::5025::SOCKET",
                "http://host",
                "SIM::",
                "a\nb"
            })
    void refusesWhatIsNoAddress(String text) {
        assertThatThrownBy(() -> Address.parse(text)).isInstanceOf(BadInputException.class);
    }

    @Test
    void anyMixOfPartsIsReadOrRefused() {
        String[] parts = {
            "TCPIP", "::", "::", ":", "[", "]", "host", "5025", "SOCKET", "INSTR", "ASRL", ",", "/", "0", " "
        };
        Random random = new Random(1);
        for (int n = 0; n < 20_000; n++) {
            String text = random.ints(random.nextInt(8), 0, parts.length)
                    .mapToObj(i -> parts[i])
                    .collect(Collectors.joining());
            Throwable failure = catchThrowable(
                    () -> assertThat(Address.parse(text)).isEqualTo(Address.parse(text.toLowerCase(Locale.ROOT))));
            assertThat(failure == null || failure instanceof BadInputException)
                    .as("%s gave %s", text, failure)
                    .isTrue();
        }
    }
}
