package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.lab.LabOptions;
import io.sigdock.fixture.Await;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.Peers;
import io.sigdock.fixture.Web;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A shared serial instrument, while its transport is swapped. */
class SharedSerialPortIT extends DeployBench {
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

    @Test
    void fourPyvisaClientsShareASerialInstrumentThroughASwap() throws Exception {
        Peers.require("socat", "socat", "-V");
        Path near = folder.resolve("near");
        Path far = folder.resolve("far");
        try (Child cable = Child.start("socat", "pty,raw,echo=0,link=" + near, "pty,raw,echo=0,link=" + far)) {
            Await.until("the cable is there", () -> Files.exists(near) && Files.exists(far));
            try (Child simulator = Child.sigdock("sim", "E4438C", "--free-ports", "--serial", far, "--baud", 57_600)) {
                simulator.awaitReady();
                try (Web web = share("ASRL" + near + "::INSTR", ", \"baud\": 57600");
                        Child clients =
                                Peers.python("share_instrument.py", "TCPIP::127.0.0.1::" + port + "::SOCKET", 2500)) {
                    web.awaitText("api/timeline", "BIN:C3");
                    put("serial.jar", Files.readAllBytes(Checkout.bundle("transport-serial")), "replace");
                    assertThat(clients.finish().json().get("right").getAsInt()).isEqualTo(10_000);
                }
            }
        }
    }
}
