package io.sigdock.transport.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.Address;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Link;
import io.sigdock.api.spi.Transport;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Outcome;
import io.sigdock.fixture.ScriptedGenerator;
import io.sigdock.fixture.TransportTestBase;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class SerialTransportTest extends TransportTestBase {
    SerialTransportTest() {
        super("serial", BusOperation.values());
    }

    private void site(String address, String settings) throws IOException {
        Files.writeString(
                folder.resolve("site.json"),
                "{\"instruments\": {\"old\": {\"address\": \"" + address + "\", " + settings + "}}}");
    }

    @Test
    void anEchoIsTakenOutOrElseExplained() throws Exception {
        String address = endpoint.bridge("echo", endpoint.socketPort(), "echo");
        Outcome.of(dock, "idn", address).failed(3, "\"echo\": true");
        site(address, "\"echo\": true, \"baud\": 57600");
        assertThat(Outcome.of(dock, "set", "old", "--power", "-44").lines()).contains("Level         -44 dBm");
        Outcome.of(dock, "play", "old", Checkout.EXAMPLE).failed(2, "its echo is on");
    }

    @Test
    void settingsThatCannotWorkAreRefused() throws Exception {
        String address = endpoint.bridge("settings", endpoint.socketPort());
        site(address, "\"flowControl\": \"XON/XOFF\"");
        Outcome.of(dock, "play", "old", Checkout.EXAMPLE).failed(2, "XON/XOFF swallows");
        site(address, "\"baud\": \"fast\"");
        Outcome.of(dock, "idn", "old").failed(2, "\"baud\"", "9600");
        Outcome.of(dock, "idn", "ASRL" + folder.resolve("absent") + "::INSTR").failed(3, "no serial port");
    }

    @ParameterizedTest
    @ValueSource(strings = {":POW?", "*IDN?"})
    void aLateReplyIsSkippedEvenIfItIsAnIdentity(String query) throws Exception {
        ScriptedGenerator generator = endpoint.keep(new ScriptedGenerator());
        generator.state.put("*ESE", "+0");
        try (Connection connection = dock.connect(endpoint.bridge("late" + query.charAt(1), generator.peer.port()))
                .withoutErrorChecks()) {
            AtomicBoolean first = new AtomicBoolean(true);
            generator.on(query, client -> {
                Thread.sleep(first.getAndSet(false) ? 1500 : 0);
                return generator.state.get(query.replace("?", ""));
            });
            assertThatThrownBy(
                            () -> connection.withTimeout(Duration.ofMillis(100)).query(query))
                    .isInstanceOf(ConnectionException.class);
            assertThat(connection.query(":FREQ?").text()).isEqualTo("+1.0E+009");
        }
    }

    @Test
    void timeoutsStretchToTheLinesSpeed() throws Exception {
        ScriptedGenerator generator = endpoint.keep(new ScriptedGenerator());
        generator.on(":SLOW?", client -> {
            for (int n = 0; n < 30; n++) {
                Thread.sleep(33);
                client.write("7");
            }
            return "";
        });
        site(endpoint.bridge("slow", generator.peer.port()), "\"baud\": 300, \"timeout\": \"100 ms\"");
        assertThat(Outcome.of(dock, "scpi", "old", ":SLOW?").lines()).containsExactly("7".repeat(30));
    }

    @Test
    void aFarEndThatStopsReadingIsATimeoutAndUnpluggingIsALoss() throws Exception {
        List<Path> ends = endpoint.cable("dead");
        Address address = Address.parse("ASRL" + ends.get(0) + "::INSTR");
        Transport serial = dock.service(Transport.class);
        try (Link link = serial.open(address, Map.of("baud", "115200"), Duration.ofSeconds(5))) {
            ByteBuffer data = ByteBuffer.allocate(8_000_000);
            assertThatThrownBy(() -> {
                        while (data.hasRemaining()) {
                            link.send(data, true, Duration.ofMillis(100));
                        }
                    })
                    .isInstanceOf(InterruptedIOException.class);
        }
        try (Link link = serial.open(address, Map.of(), Duration.ofSeconds(5))) {
            endpoint.closeLast();
            assertThatThrownBy(() -> link.receive(ByteBuffer.allocate(1), Duration.ofSeconds(20)))
                    .hasMessageContaining("unplugged");
        }
    }
}
