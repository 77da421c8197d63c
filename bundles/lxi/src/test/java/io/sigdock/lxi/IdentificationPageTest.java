package io.sigdock.lxi;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Address;
import io.sigdock.api.Identity;
import io.sigdock.testkit.RecordedSearch;
import io.sigdock.testkit.ScriptedPeer;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class IdentificationPageTest {
    private static final String PAGE = """
            <lxi:LXIDevice xmlns:lxi="http://www.lxistandard.org/InstrumentIdentification/2.0">
              <lxi:Manufacturer>A &amp; B</lxi:Manufacturer><lxi:Model>M1</lxi:Model><lxi:SerialNumber> 7 </lxi:SerialNumber>
              <lxi:Interface>
                <lxi:InstrumentAddressString>TCPIP0::bench.local::5025::SOCKET</lxi:InstrumentAddressString>
                <lxi:InstrumentAddressString>TCPIP::[fd00::1]::hislip0::INSTR</lxi:InstrumentAddressString>
                <lxi:InstrumentAddressString>TCPIP::bench::99999::SOCKET</lxi:InstrumentAddressString>
                <lxi:InstrumentAddressString>ASRL1::INSTR</lxi:InstrumentAddressString>
              </lxi:Interface>
            </lxi:LXIDevice>
            """;

    private static Map<Address, Optional<Identity>> describe(String page) throws IOException {
        RecordedSearch search = new RecordedSearch(Duration.ofSeconds(5));
        try (ScriptedPeer web = new ScriptedPeer(client -> {
            for (String line = ""; !line.equals("\r"); ) {
                line = client.readLine();
            }
            client.write("HTTP/1.0 200 OK\r\n\r\n" + page);
        })) {
            IdentificationPage.describe(InetAddress.getLoopbackAddress(), web.port(), search);
            assertThat(web.heard().get(0)).startsWith("GET /lxi/identification HTTP");
        }
        return search.seen();
    }

    @Test
    void anySchemaGivesTheIdentityAndTheAddressesOfTheHostThatAnswered() throws IOException {
        Optional<Identity> identity = Optional.of(new Identity("A & B", "M1", "7", ""));
        assertThat(describe(PAGE))
                .isEqualTo(Map.of(
                        Address.parse("127.0.0.1:5025"),
                        identity,
                        Address.parse("TCPIP::127.0.0.1::hislip0::INSTR"),
                        identity));
    }

    @Test
    void entitiesAndOversizedPagesAreNotRead() throws IOException {
        assertThat(describe("<!DOCTYPE x [<!ENTITY m \"M2\">]>" + PAGE.replace("M1", "&m;")))
                .isEmpty();
        assertThat(describe(PAGE.replace("M1", "x".repeat(2 << 20)))).isEmpty();
    }
}
