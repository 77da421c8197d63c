package io.sigdock.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.lab.LabOptions;
import io.sigdock.fixture.Web;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** An instrument that the lab controller shares on a TCP port. */
class SharedPortTest extends WebTestBase {
    private int port;

    private Web share(String address, String more) throws Exception {
        port = Web.freePort();
        Files.writeString(
                folder.resolve("site.json"),
                "{\"instruments\": {\"a\": {\"address\": \"" + address + "\", \"share\": " + port + more + "}}}");
        Web web = new Web(dock, LabOptions.DEFAULT);
        web.awaitText("api/instruments/a", "\"online\":true");
        return web;
    }

    private Socket client(String sent) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.getOutputStream().write(sent.getBytes(ISO_8859_1));
        return socket;
    }

    private static String ask(Socket socket, String message) throws IOException {
        socket.getOutputStream().write((message + "\n").getBytes(ISO_8859_1));
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1)).readLine();
    }

    @Test
    void eachClientHasItsOwnErrorsAndAStalledOneHoldsUpNobody() throws Exception {
        try (Web web = share("SIM::N5182A", ", \"timeout\": \"300 ms\"");
                Socket halfSent = client(":MEM:DATA \"BIN:x\",#7100");
                Socket first = client(":BOGUS\n:NONE?\n");
                Socket second = client("")) {
            assertThat(ask(first, "*OPC?")).isEqualTo("1");
            assertThat(ask(second, ":SYST:ERR?")).startsWith("+0");
            assertThat(ask(first, "SYST:ERR?;:OUTP?")).isEqualTo("-113,\"Undefined header\";0");
            assertThat(ask(first, "SYST:ERR?")).startsWith("-113");

            Path large = Files.write(folder.resolve("large.bin"), new byte[12_000_000]);
            sigdock("play", "127.0.0.1:" + port, large, split("--rate 1MHz --verify"))
                    .succeeded();
            try (Socket neverReads = client(":MEM:DATA? \"WFM1:large\"\n")) {
                assertThat(neverReads.getInputStream().read()).isEqualTo('#');
                assertThat(ask(second, ":RAD:ARB?")).isEqualTo("1");
            }
        }
    }

    @Test
    void aWebPageCannotPostCommandsToASharedPort() throws Exception {
        try (Web web = share("SIM::N5182A", "");
                Socket browser = client("POST / HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n:OUTP ON\n");
                Socket second = client("")) {
            assertThat(browser.getInputStream().read()).isNegative();
            assertThat(ask(second, ":OUTP?")).isEqualTo("0");
        }
    }
}
