package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.LxiSweepAssertions;
import io.sigdock.fixture.Outcome;
import io.sigdock.fixture.Peers;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real ports, broadcasts and multicasts, in network namespaces that end with each test. */
class NamespacesIT {
    @TempDir
    Path folder;

    private String output;

    private void run(String script, String packages, String programs) throws Exception {
        Peers.require(
                "iproute2, and root for network namespaces",
                "unshare",
                "--net",
                "--mount",
                "--pid",
                "--fork",
                "ip",
                "link");
        Peers.require(packages, "sh", "-c", "for program in " + programs + "; do command -v $program || exit; done");
        ProcessBuilder builder = new ProcessBuilder(Outcome.strings(
                        Bench.split("unshare --net --mount --pid --fork --kill-child --mount-proc "),
                        "sh",
                        Checkout.ROOT.resolve("launcher/src/test/sh").resolve(script)))
                .directory(folder.toFile());
        builder.environment()
                .putAll(Map.of(
                        "SIGDOCK",
                        Child.script(Checkout.HOME).toString(),
                        "EXAMPLE",
                        Checkout.EXAMPLE.toString(),
                        "SIGDOCK_JAVA_OPTIONS",
                        "-Djava.io.tmpdir=/run -XX:TieredStopAtLevel=1"));
        output = new Child(builder).finish().succeeded().out();
    }

    private String shown(String label) {
        return output.lines()
                .filter(line -> line.startsWith(label + ": "))
                .map(line -> line.substring(label.length() + 2))
                .collect(Collectors.joining("\n"));
    }

    @Test
    void outsideProgramsFindAndDriveTheSimulatorOnItsStandardPorts() throws Exception {
        Peers.requirePython();
        run("standard_ports.sh", "lxi-tools and tshark", "lxi tshark");
        assertThat(shown("lxi-scpi")).contains("N5182A");
        assertThat(shown("lxi-discover")).contains("N5182A", "192.0.2.10");
        assertThat(shown("pyvisa")).isEqualTo("done");
        assertThat(shown("pyvisa-broadcast")).isEqualTo("['192.0.2.10']");
        assertThat(shown("old-port")).contains("N5182A");
        assertThat(shown("discover").lines().filter(line -> line.startsWith("N5182A")))
                .singleElement()
                .asString()
                .contains(
                        "TCPIP::192.0.2.10::5025::SOCKET  TCPIP::192.0.2.10::inst0::INSTR  TCPIP::192.0.2.10::hislip0::INSTR");
        assertThat(shown("play") + shown("bus"))
                .contains("read back and identical")
                .doesNotContain("exit");
        assertThat(shown("dissected"))
                .contains(
                        "GETPORT Call",
                        "CREATE_LINK Call inst0",
                        "DEVICE_WRITE Reply",
                        "DEVICE_READ Reply",
                        "DEVICE_READSTB",
                        "DEVICE_TRIGGER",
                        "DEVICE_CLEAR",
                        "DEVICE_REMOTE",
                        "DEVICE_LOCAL",
                        "DESTROY_LINK",
                        "InitializeResponse",
                        "AsyncMaximumMessageSizeResponse",
                        "DataEnd",
                        "DeviceClearAcknowledge",
                        "AsyncStatusResponse",
                        "Trigger",
                        "AsyncRemoteLocalResponse")
                .doesNotContain("Unknown");
        assertThat(shown("malformed")).isEmpty();
    }

    @Test
    void ourClientDrivesAGatewayOnLibtirpc() throws Exception {
        run("gateway.sh", "rpcbind, rpcsvc-proto, libtirpc-dev and gcc", "rpcbind rpcgen gcc");
        assertThat(shown("unregistered")).contains("knows no VXI-11", "exit 3");
        assertThat(shown("no-instrument"))
                .contains("searched VXI-11 at 192.0.2.255")
                .doesNotContain("192.0.2.10", "exit");
        assertThat(shown("play")).contains("read back and identical");
        assertThat(shown("rejected")).contains("-113", "exit 1");
        assertThat(shown("poll")).isEqualTo("0");
        assertThat(shown("absent")).contains("no such device", "exit 3");
    }

    @Test
    void avahiAndSigdockFindEachOther() throws Exception {
        run("mdns.sh", "avahi-daemon, avahi-utils and dbus", "avahi-daemon avahi-browse dbus-daemon");
        assertThat(shown("discover")).containsPattern("SA9 +77 +TCPIP::192.0.2.1::hislip0::INSTR");
        assertThat(shown("avahi")).contains(";192.0.2.10;5025;", "Model=N5182A");
    }

    private JsonObject domainIn(String label) {
        return JsonParser.parseString(shown(label))
                .getAsJsonObject()
                .getAsJsonArray("domains")
                .get(0)
                .getAsJsonObject();
    }

    @Test
    void weSeeTheClocksAsLinuxptpDoes() throws Exception {
        run("ptp.sh", "linuxptp and tshark", "ptp4l pmc tshark setpriv");
        System.out.println(shown("first") + "\n" + shown("warned"));
        assertThat(shown("first-master")).isNotEqualTo(shown("second-master"));
        for (String phase : List.of("first", "second")) {
            JsonObject domain = domainIn(phase);
            assertThat(domain.get("grandmaster").getAsString()).isEqualTo(shown(phase + "-master"));
            // All namespaces share one clock, so the true offset is zero.
            assertThat(Math.abs(domain.get("offsetSeconds").getAsDouble()))
                    .isLessThanOrEqualTo(domain.get("uncertaintySeconds").getAsDouble() + 2e-6);
        }
        assertThat(domainIn("first").get("offsetSeconds").getAsDouble()).isBetween(-1e-3, 1e-3);
        assertThat(domainIn("first").get("clocks").toString())
                .contains(
                        "\"192.0.2.11\",\"state\":\"MASTER\"",
                        "\"192.0.2.12\",\"state\":\"UNCALIBRATED\",\"offsetSeconds\":");
        assertThat(shown("ours"))
                .contains("Delay_Req", "(Port dataset) GET", "(Current dataset) GET", "(Parent dataset) GET");
        assertThat(shown("malformed")).isEmpty();
        assertThat(shown("warned"))
                .contains("ptp4l on this computer", "Domain 0 has more than one master", "in domain 0 and 7");
        assertThat(shown("unprivileged")).contains("ip_unprivileged_port_start=319", "exit 2");
    }

    @Test
    void eventsCrossNamespacesByMulticast() throws Exception {
        run("events.sh", "iproute2", "ip");
        assertThat(shown("heard")).contains("\"event\":\"LAN3\",\"domain\":4", "int16=-2", "\"from\":\"192.0.2.1\"");
        LxiSweepAssertions.assertInOrder(JsonParser.parseString(shown("sweep")).getAsJsonObject());
    }

    @Test
    void anEngineerUsesThePanelFromAnotherAddress() throws Exception {
        Peers.require("python3-selenium", "/usr/bin/python3", "-c", "import selenium");
        run("panel.sh", "chromium, chromium-driver and curl", "chromium chromedriver curl");
        assertThat(shown("no-token")).contains("Give a token", "exit 2");
        assertThat(shown("no-list")).contains("\"allow\"", "exit 2");
        assertThat(shown("allowed")).contains("N5182A");
        assertThat(shown("stranger")).contains("exit 3");
        assertThat(shown("browser")).isEqualTo("done");
    }

    @Test
    void aHostThatDiesDuringASlowOperationIsFoundByKeepAliveAndNotByTheLongTimeout() throws Exception {
        run("dead_host.sh", "iproute2", "ip");
        assertThat(shown("exit")).isEqualTo("3\n3");
        assertThat(List.of(shown("socket"), shown("vxi11")))
                .allSatisfy(text -> assertThat(text).contains("was lost during").doesNotContain("was silent"));
    }
}
