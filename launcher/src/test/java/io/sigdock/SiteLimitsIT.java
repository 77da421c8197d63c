package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Address;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A site's limits through the command line, the HTTP API and shared ports. */
class SiteLimitsIT extends LabBench {
    private static final String CHECKED = ", 'rawScpi': 'checked'";

    @Test
    void aMisplacedSiteFileDrawsAWarning() throws IOException {
        Files.writeString(folder.resolve("site.json.txt"), "{}");
        assertThat(onGenerator("set", "--power 5").succeeded().err())
                .contains("warning: No site file was read", "site.json.txt");
    }

    @Test
    void aLimitHoldsOverEveryProtocolOfOneSimulatorAndNotOnAnother() throws IOException {
        List<Address> addresses = dock.service(Simulator.class).serve("N5182A").addresses();
        limit(addresses.get(0).toString(), "0 dBm");
        addresses.forEach(
                address -> sigdock("set", address, "--power", 1).failed(2, "this instrument's maxPower of 0 dBm"));
        sigdock("set", served("N5182A", "socket"), split("--power 1 --rf on")).succeeded();
    }

    @Test
    void aLevelThatRisesJustBeforeTheOnIsSwitchedOff() throws IOException {
        limitTo("0 dBm");
        generator.on(":OUTP ON", client -> {
            generator.state.putAll(Map.of(":POW", "15", ":OUTP", "1"));
            return null;
        });
        onGenerator("set", "--power -10 --rf on").failed(1, "15 dBm", "RF is off");
        assertThat(generator.state).containsEntry(":OUTP", "0");
    }

    @Test
    void aPublicRecordingPlaysUnderALimit() throws IOException {
        String target = served("N5182A", "socket");
        limit(target, "0 dBm");
        Path recording = Checkout.sample("dmr_call_48k.sigmf-meta");
        sigdock("play", target, recording, split("--power 1 --rf on")).failed(2, "maxPower");
        assertThat(sigdock("play", "a", recording, split("--freq 446MHz --power -10 --rf on"))
                        .lines())
                .contains("RF            on");
    }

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
            try (Sigdock client = Sigdock.start()) {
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
