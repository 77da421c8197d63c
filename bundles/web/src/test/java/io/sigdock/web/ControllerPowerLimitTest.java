package io.sigdock.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.scpi.Connection;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Outcome;
import io.sigdock.fixture.Peers;
import io.sigdock.fixture.TestDock;
import io.sigdock.fixture.Web;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A site's level limit, through the HTTP API and shared ports. */
class ControllerPowerLimitTest extends WebTestBase {
    private static final String CHECKED = ", 'rawScpi': 'checked'";

    @Test
    void aNullLevelDoesNotSwitchOnAtTheOldOne() throws Exception {
        try (Web web = serve("SIM::N5182A")) {
            for (String body : List.of("'power': null", "'powerDbm': []", "'freq': null", "'attenuation': null")) {
                web.send("POST " + A + "/settings", "{" + body + ", 'rf': true}")
                        .refused(400, "is null");
            }
            web.send("POST " + A + "/play?power=-90", "{'stored': 'WFM1:a', 'power': null, 'rf': true}")
                    .refused(400, "is null");
            web.send("POST " + A + "/settings", "{'power': [-5, -90], 'rf': true}")
                    .refused(400, "twice");
            web.send("POST " + A + "/settings", "{'power': NaN, 'rf': true}").refused(400, "not a level");
            assertThat(ask("a", ":OUTP?")).isEqualTo("0");
            web.send("POST " + A + "/settings", "{'power': null, 'rf': false}").json();
        }
    }

    @Test
    void theCommandsAndTheConsoleRefuseAndQueueAnError() throws Exception {
        String script = ":POW 10\n:SYST:ERR?\n:SYST:ERR?\n:POW -10;:OUTP ON\n:POW?;:OUTP?\n";
        try (Web web = serve("SIM::N5182A", CHECKED)) {
            sigdock("scpi", "a", "--check", "off", ":POW 10").failed(2, "was not sent", "maxPower");
            for (String command : List.of("run a - --keep-going", "shell a")) {
                Outcome outcome = Outcome.withInput(script, dock, (Object[]) split(command));
                assertThat(outcome.out().lines())
                        .satisfiesExactly(
                                first -> assertThat(first).startsWith("-221,").contains("maxPower"),
                                second -> assertThat(second).startsWith("+0,"),
                                third -> assertThat(third).isEqualTo("-1.00000000000E+001;1"));
            }
            web.send("POST " + A + "/scpi", "{'message': 'pow max'}").refused(400, "maxPower");
            assertThat(web.send("POST " + A + "/scpi", "{'message': 'syst:err?'}")
                            .body())
                    .contains("-221");
        }
    }

    @Test
    void pyvisaAndAnotherSigdockUseACheckedSharedPort() throws Exception {
        int port = Web.freePort();
        String shared = "TCPIP::127.0.0.1::" + port + "::SOCKET";
        try (Web web = serve(served("N5182A", "vxi11"), CHECKED + ", 'share': " + port)) {
            assertThat(Peers.python("exceed_limit.py", shared).finish().lines())
                    .containsExactly(
                            "-221 -144.0", "-221 -144.0", "-221 -144.0", "-221 -144.0", "-221 -144.0", "0 -10.0");
            try (TestDock client = TestDock.start()) {
                Outcome.of(client, "play", shared, Checkout.EXAMPLE, split("--power -5 --rf on"))
                        .succeeded();
                Outcome.of(client, "sweep", shared, split("--start-power -9 --stop-power -1 --points 2 --rf on"))
                        .succeeded();
                Outcome.of(client, "set", shared, "--power", 5).failed(1, "maxPower", "RF is off");
                Outcome.of(client, "off", shared).succeeded();
            }
        }
    }

    @Test
    void theLogShowsAnOnBehindABlockOrALongMessage() throws Exception {
        int port = Web.freePort();
        try (Web web = serve("SIM::N5182A", ", 'share': " + port);
                Connection client = dock.connect("127.0.0.1:" + port)) {
            client.write(":MEM:DATA \"BIN:a\",#13abc;:OUTP ON");
            client.write(":MEM:DATA \"BIN:b\",#6100000" + "x".repeat(100_000) + ";:OUTP 1");
            client.write(":FREQ 1E9;".repeat(99) + ":LIST:FREQ " + "1E9,".repeat(500) + "1E9;:OUTP:STAT ON");
            web.send("POST " + A + "/scpi", "{'message': '" + ":FREQ 2E9;".repeat(99) + ":OUTP:STAT 1'}")
                    .json();
            assertThat(web.get("api/timeline").body()).contains(":OUTP ON", ":OUTP 1", ":OUTP:STAT ON", ":OUTP:STAT 1");
        }
        assertThat(folder.resolve("log/changes-0.log"))
                .content()
                .contains(
                        "\"BIN:a\",<block>;:OUTP ON", "\"BIN:b\",<block>;:OUTP 1", "...;:OUTP:STAT ON", ":OUTP:STAT 1")
                .doesNotContain("abc", "xxx");
    }
}
