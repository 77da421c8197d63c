package io.sigdock.simulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.simulator.ServeOptions;
import io.sigdock.api.simulator.Simulator;
import io.sigdock.simulator.device.Device;
import io.sigdock.support.link.Deadline;
import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A factor of 100 stands for an operation that outlasts the test, so no result depends on this machine's speed. */
class SlowTest {
    private static final String STORE = ":MEM:DATA \"WFM1:A\",#3240" + "0".repeat(240);
    private static final Duration BRIEF = Duration.ofMillis(30);
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    @AutoClose
    private final Device device = Families.MODELS.create("N5182A", List.of());

    @AutoClose
    private final SimLink link = new SimLink(device);

    @AutoClose("stop")
    private final SimulatorService service = new SimulatorService(Families.ALL);

    private void send(String message) throws IOException {
        link.send(ISO_8859_1.encode(message + "\n"), true, BRIEF);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "*RST",
                "*RCL 1",
                ":MEM:DATA \"BIN:B\",#11x",
                ":MEM:COPY \"WFM1:A\",\"NVWFM:A\"",
                ":MEM:DEL \"WFM1:A\"",
                ":MMEM:DEL:WFM",
                ":RAD:ARB:WAV \"WFM1:A\"",
                ":RAD:ARB ON",
                ":RAD:ARB:HEAD:SAVE"
            })
    void duringASlowOperationItNeitherAnswersNorTakesInput(String operation) throws IOException {
        send(STORE + ";:RAD:ARB:WAV \"WFM1:A\";*SAV 1;:SIM:SLOW 100;:FREQ?;" + operation);
        assertThatThrownBy(() -> link.receive(ByteBuffer.allocate(99), BRIEF))
                .isInstanceOf(InterruptedIOException.class);
        assertThatThrownBy(() -> send("*IDN?")).isInstanceOf(InterruptedIOException.class);
    }

    @Test
    void otherCommandsAndAUsedStateTakeNoOperationTime() throws IOException {
        send(":SIM:SLOW 100;USED 1;:FREQ 1E9;:OUTP OFF");
        assertThat(device.isWorking()).isFalse();
        assertThat(device.isSlow()).isTrue();
    }

    @Test
    void aScaledClockGivesTheSameAnswers() {
        try (Client client = new Client("E4438C")) {
            assertThat(client.ask(":SIM:SLOW 0.01;*RST;" + STORE + ";:RAD:ARB:WAV \"WFM1:A\";STAT ON;STAT?;*OPC?"))
                    .isEqualTo("1;1");
            assertThat(client.number(":SIM:SLOW -1;SLOW?")).isEqualTo(0.01);
            assertThat(client.errors()).containsExactly(-222);
        }
    }

    @Test
    void commandsBehindASlowOneRunAfterTheClientHasGone() throws IOException {
        send(":SIM:SLOW 0.02;*RST;:SYST:IDN \"a,LATER,c,d\"");
        link.close();
        assertThat(Deadline.in(Duration.ofSeconds(10))
                        .await(() -> device.identity().model().equals("LATER")))
                .isTrue();
    }

    @Test
    void aVxi11WriteTimesOutWhileItWorks() throws IOException {
        Simulator.Server server = service.serve("N5182A");
        try (Socket socket = connect(server, 1)) {
            int id = call(socket, 10, new int[] {0, 0, 0}, "inst0").getInt(4);
            int[] write = {id, 30, 0, 8};
            assertThat(call(socket, 11, write, ":SIM:SLOW 100;*RST").getInt()).isZero();
            assertThat(call(socket, 11, write, "*IDN?").getInt()).isEqualTo(15);
        }
    }

    @Test
    void ftpConfirmsAFileOnlyOnceItIsStored() throws IOException {
        Simulator.Server server = service.serve("N5182A");
        try (Socket scpi = connect(server, 0);
                Socket ftp = new Socket(LOOPBACK, server.ftp().getPort());
                ServerSocket data = new ServerSocket(0, 1, LOOPBACK)) {
            assertThat(exchange(scpi, ":SIM:SLOW 100;*OPC?\n").readLine()).isEqualTo("1");
            int port = data.getLocalPort();
            BufferedReader replies =
                    exchange(ftp, "TYPE I\nPORT 127,0,0,1," + port / 256 + "," + port % 256 + "\nSTOR bin/a\n");
            try (Socket file = data.accept()) {
                file.getOutputStream().write(1);
            }
            assertThat(replies.lines().limit(4).map(line -> line.substring(0, 3)))
                    .containsExactly("220", "200", "200", "150");
            ftp.setSoTimeout(200);
            assertThatThrownBy(replies::readLine).isInstanceOf(SocketTimeoutException.class);
        }
    }

    @Test
    void theOptionsServeAUsedSlowGenerator() throws IOException {
        ServeOptions options = ServeOptions.DEFAULT.withUsedSeed(7).withSlow(true);
        try (Socket scpi = connect(service.serve("N5182A", options), 0);
                Client twin = new Client("N5182A")) {
            assertThat(exchange(scpi, ":SIM:SLOW?;USED?\n").readLine())
                    .isEqualTo("+1.00000000000E+000;" + twin.ask(":SIM:USED 7;USED?"));
        }
        assertThatThrownBy(() -> service.serve("N9020A", options)).isInstanceOf(BadInputException.class);
    }

    private static Socket connect(Simulator.Server server, int protocol) throws IOException {
        Matcher port = Pattern.compile("[:,](\\d+)::")
                .matcher(server.addresses().get(protocol).toString());
        assertThat(port.find()).isTrue();
        return new Socket(LOOPBACK, Integer.parseInt(port.group(1)));
    }

    private static BufferedReader exchange(Socket socket, String text) throws IOException {
        socket.setSoTimeout(10_000);
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
    }

    /** One call of the VXI-11 core program, whose arguments are some words and a text. Returns its results. */
    private static ByteBuffer call(Socket socket, int procedure, int[] words, String text) throws IOException {
        ByteBuffer call = ByteBuffer.allocate(48 + 4 * words.length + (text.length() + 3) / 4 * 4);
        IntStream.of(0x8000_0000 | (call.capacity() - 4), 1, 0, 2, 0x0607AF, 1, procedure, 0, 0, 0, 0)
                .forEach(call::putInt);
        IntStream.of(words).forEach(call::putInt);
        socket.getOutputStream()
                .write(call.putInt(text.length()).put(text.getBytes(ISO_8859_1)).array());
        DataInputStream in = new DataInputStream(socket.getInputStream());
        return ByteBuffer.wrap(in.readNBytes(in.readInt() & 0xFFFF))
                .position(24)
                .slice();
    }
}
