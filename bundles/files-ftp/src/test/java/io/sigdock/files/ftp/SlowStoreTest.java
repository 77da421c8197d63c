package io.sigdock.files.ftp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.Address;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.spi.FileRoute;
import io.sigdock.testkit.ScriptedPeer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class SlowStoreTest {
    private static final Duration ORDINARY = Duration.ofMillis(500);

    private final AtomicBoolean fileClosed = new AtomicBoolean();

    @AfterEach
    void restoreTheClock() {
        System.clearProperty("sigdock.timeScale");
    }

    private void put(long before226, long after226, String noopReply) throws IOException {
        try (ServerSocket data = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ScriptedPeer server = new ScriptedPeer(client -> {
                    int port = data.getLocalPort();
                    for (String reply : List.of(
                            "220 Hello",
                            "230 In",
                            "200 Binary",
                            "227 (127,0,0,1," + port / 256 + "," + port % 256 + ")")) {
                        client.write(reply + "\r\n");
                        client.readLine();
                    }
                    client.write("150 Go\r\n");
                    try (Socket transfer = data.accept()) {
                        transfer.getInputStream().readAllBytes();
                    }
                    Thread.sleep(before226);
                    client.write("226 Done\r\n");
                    Thread.sleep(after226);
                    fileClosed.set(true);
                    client.readLine();
                    client.write(noopReply + "\r\n");
                });
                FileRoute.Channel channel = new FtpRoute()
                        .open(URI.create("ftp://:" + server.port()), Address.parse("127.0.0.1"), ORDINARY)) {
            channel.write(RemoteFile.parse("BIN:a"), new ByteArrayInputStream(new byte[1000]));
            assertThat(fileClosed)
                    .as("the file is closed when the write returns")
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"800, 0, 200 OK", "0, 800, 200 OK", "0, 50, 502 Unknown"})
    void aWriteWaitsUntilTheServerHasClosedTheFile(long before226, long after226, String noopReply) throws IOException {
        put(before226, after226, noopReply);
    }

    @Test
    void theLongWaitHasAnEnd() {
        System.setProperty("sigdock.timeScale", "0.01");
        assertThatThrownBy(() -> put(5000, 0, "200 OK"))
                .hasMessageContaining("did not finish storing it within 600 ms");
    }
}
