package io.sigdock.files.ftp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sigdock.api.Address;
import io.sigdock.api.simulator.Simulator;
import io.sigdock.fixture.Await;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.FixtureTestBase;
import io.sigdock.fixture.Outcome;
import io.sigdock.fixture.Peers;
import io.sigdock.fixture.Web;
import io.sigdock.testkit.ScriptedPeer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Our FTP client against pyftpdlib and vsftpd, and curl against the simulator's server. */
class FtpTest extends FixtureTestBase {
    private final byte[] payload = new byte[300_000];
    private Path local;
    private Path root;

    /** The scripted generator's catalog shows what the outside server has in its folder. */
    @BeforeEach
    void prepare() throws IOException {
        new Random(1).nextBytes(payload);
        local = Files.write(folder.resolve("local.dat"), payload);
        root = folder.resolve("root");
        Path bin = Files.createDirectories(root.resolve("user/bin"));
        generator.on(
                ":MMEM:CAT?",
                client -> "0,9000000"
                        + Stream.of(bin.toFile().listFiles())
                                .map(file -> ",\"" + file.getName() + ",BIN," + file.length() + "\"")
                                .collect(Collectors.joining()));
    }

    private void assertTravelsBothWays(String name, String via) {
        sigdock("files", "put", generator.address(), local, "BIN:" + name, "--via", via)
                .succeeded();
        assertThat(root.resolve("user/bin").resolve(name)).hasBinaryContent(payload);
        sigdock("files", "get", generator.address(), "BIN:" + name, folder.resolve(name), "--via", via)
                .succeeded();
        assertThat(folder.resolve(name)).hasBinaryContent(payload);
        assertThat(generator.commands).isEmpty();
    }

    @Test
    void pyftpdlibWithoutModernCommands() throws Exception {
        Peers.require("python3-pyftpdlib", "/usr/bin/python3", "-c", "import pyftpdlib");
        try (Child server = Peers.python("ftp_server.py", root)) {
            String port = server.awaitReady().get(0);
            assertTravelsBothWays("with blank", "ftp://:" + port);
            assertTravelsBothWays("active", "ftp://lab:p%40ss@127.0.0.1:" + port + "?active");
            Outcome refused = sigdock(
                            "files", "put", generator.address(), local, "BIN:a", "--via", "ftp://lab:secret@:" + port)
                    .failed(3, "530");
            assertThat(refused.err()).doesNotContain("secret");
            sigdock(
                            "files",
                            "put",
                            generator.address(),
                            local,
                            "BIN:a",
                            "--via",
                            "ftp://lab%0D%0ADELE%20active@:" + port)
                    .failed(3, "control character");
            sigdock("files", "put", generator.address(), local, "LIST:a", "--via", "ftp://:" + port)
                    .failed(1, "refused LIST:a", "550");
        }
    }

    @Test
    void vsftpd() throws Exception {
        // It takes absolute paths only in a chroot, which needs root.
        Peers.require(
                "vsftpd, and root or sudo",
                "sh",
                "-c",
                "test -x /usr/sbin/vsftpd && { [ $(id -u) = 0 ] || sudo -n true; }");
        int port = Web.freePort();
        Files.setPosixFilePermissions(root.resolve("user/bin"), PosixFilePermissions.fromString("rwxrwxrwx"));
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        List<String> options = Stream.of(
                        "listen=YES",
                        "listen_ipv6=NO",
                        "listen_address=127.0.0.1",
                        "listen_port=" + port,
                        "anonymous_enable=YES",
                        "local_enable=NO",
                        "connect_from_port_20=NO",
                        "xferlog_enable=NO",
                        "anon_root=" + root,
                        "write_enable=YES",
                        "anon_upload_enable=YES",
                        "anon_umask=022",
                        "seccomp_sandbox=NO",
                        "isolate=NO",
                        "isolate_network=NO",
                        "secure_chroot_dir=" + Files.createDirectory(folder.resolve("empty")))
                .map(option -> "-o" + option)
                .toList();
        // The usual file comes first, or it would be read last and undo the options.
        try (Child server = Child.start(
                "sh",
                "-c",
                "[ $(id -u) = 0 ] || set -- sudo \"$@\"; exec \"$@\"",
                "sh",
                "/usr/sbin/vsftpd",
                "/etc/vsftpd.conf",
                options.toArray())) {
            Await.until(
                    "vsftpd listens " + server.err(),
                    () -> catchThrowable(() -> new Socket("127.0.0.1", port).close()) == null);
            assertTravelsBothWays("passive", "ftp://:" + port);
            assertTravelsBothWays("active", "ftp://:" + port + "?active");
        }
    }

    @Test
    void curlAndScpiShareTheSimulatorsMemory() throws Exception {
        Peers.require("curl", "curl", "--version");
        Simulator.Server server = dock.service(Simulator.class).serve("E4438C");
        String target = server.addresses().get(0).toString();
        Child.start("curl", "-sS", "--noproxy", "*", "-T", local, server.ftp() + "/bbg1/waveform/up")
                .finish()
                .succeeded();
        sigdock("files", "get", target, "WFM1:up", folder.resolve("up.bin")).succeeded();
        assertThat(folder.resolve("up.bin")).hasBinaryContent(payload);
        sigdock("files", "put", target, local, "BIN:down").succeeded();
        Child.start(
                        "curl",
                        "-sS",
                        "--noproxy",
                        "*",
                        "--ftp-port",
                        "-",
                        "-o",
                        folder.resolve("down"),
                        server.ftp() + "/%2Fuser/bin/down")
                .finish()
                .succeeded();
        assertThat(folder.resolve("down")).hasBinaryContent(payload);
        assertThat(Child.start("curl", "-sS", "--noproxy", "*", server.ftp() + "/bin/")
                        .finish()
                        .succeeded()
                        .out())
                .contains("300000", "DOWN");
    }

    @Test
    void aSiteSendsFilesByFtpBesideALinkThatCarriesNoBlocks() throws IOException {
        Simulator.Server server = dock.service(Simulator.class).serve("N5182A");
        Files.writeString(
                folder.resolve("site.json"),
                "{\"instruments\": {\"a\": {\"address\": \""
                        + server.addresses().get(3) + "\", \"via\": \"" + server.ftp() + "\"}}}");
        traced("play", "a", Checkout.EXAMPLE + " --verify --marker 1=0").succeeded();
        assertThat(trace('>'))
                .noneMatch(message ->
                        message.contains(":MEM:DATA") || message.contains("*OPC") || message.contains("*WAI"));
        sigdock("backup", "a", folder.resolve("all.zip")).succeeded();
        sigdock("backup", "a", folder.resolve("all.zip"), "--via", "scpi").failed(2, "cannot carry binary blocks");
        sigdock("backup", "SIM::N5182A", folder.resolve("all.zip"), "--via", "ftp")
                .failed(2, "does not tell the generator's LAN address");
    }

    @Tag("slow")
    @Test
    void aServerThatStopsReadingTimesOut() throws Exception {
        try (ServerSocket data = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ScriptedPeer server = new ScriptedPeer(client -> {
                    for (String reply : List.of(
                            "220 Hello",
                            "230 In",
                            "200 Binary",
                            "227 (127,0,0,1," + data.getLocalPort() / 256 + "," + data.getLocalPort() % 256 + ")",
                            "150 Go",
                            "221 Bye")) {
                        client.write(reply + "\r\n");
                        client.readLine();
                    }
                })) {
            sigdock(
                            "files",
                            "put",
                            generator.address(),
                            Files.write(local, new byte[8_000_000]),
                            "BIN:a",
                            "--timeout",
                            "500ms",
                            "--via",
                            "ftp://:" + Address.parse(server.address()).fields().get(1))
                    .failed(3, "broke off", "BIN:a is not on the generator");
        }
    }
}
