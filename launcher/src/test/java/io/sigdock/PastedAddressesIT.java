package io.sigdock;

import io.sigdock.api.Address;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class PastedAddressesIT extends SimulatedBench {
    @Test
    void aLimitFollowsAnInstrumentThroughEverySpelling() throws IOException {
        String port = Address.parse(served("N5182A", "socket")).fields().get(1);
        limit("\u00a0'TCPIP0 :: 127.0.0.1 :: " + port + " :: SOCKET'", "0 dBm");
        for (String target : List.of("\"a\"", "tcp://127.0.0.1:" + port, "lan," + port + "[127.0.0.1]")) {
            sigdock("set", target, "--power", "5").failed(2, "0 dBm");
        }
    }

    @Test
    void anAddressInTheSiteFileIsRefusedWithItsSpelling() throws IOException {
        limit("TCPIP0::127.0.0.1::5025::INSTR", "0 dBm");
        sigdock("idn", "a").failed(2, "site.json", "TCPIP::127.0.0.1::5025::SOCKET");
        Files.writeString(
                folder.resolve("site.json"), "{\"instruments\": {\"a\": {\"address\": \"COM3\", \"baud\": 9600}}}");
        sigdock("idn", "a").failed(2, "ASRL3::INSTR");
    }
}
