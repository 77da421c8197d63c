package io.sigdock.transport.prologix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.spi.Link;
import io.sigdock.support.link.Deadline;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdapterQuirksTest {
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final String PROLOGIX = "Prologix GPIB-USB Controller version 6.107";

    private static String ask(Link link, String message) throws IOException {
        link.send(ISO_8859_1.encode(message), true, PATIENCE);
        ByteBuffer reply = ByteBuffer.allocate(16);
        link.receive(reply, PATIENCE);
        return ISO_8859_1.decode(reply.flip()).toString();
    }

    @Test
    void aPrologixIsToldNotToSaveBeforeAnySettingAndEndsAMessageWithEoi() throws IOException {
        try (FakeAdapter adapter = new FakeAdapter(PROLOGIX);
                Link link = adapter.open()) {
            assertThat(ask(link, "*OPC?\n")).isEqualTo("1\n");
            assertThat(adapter.bus).hasToString("*OPC?\n[EOI]");
            assertThat(adapter.commands)
                    .filteredOn(command -> command.matches("\\w+ \\d+"))
                    .startsWith("savecfg 0");
        }
    }

    @ParameterizedTest
    @CsvSource({PROLOGIX + ", eor", PROLOGIX + ", ver real", "Prologix compatible, none"})
    void aRenamedAr488IsNeverToldToSave(String version, String query) throws IOException {
        try (FakeAdapter adapter = new FakeAdapter(version, query);
                Link link = adapter.open()) {
            assertThat(ask(link, "*OPC?\n")).isEqualTo("1\n");
            assertThat(adapter.commands).noneMatch(command -> command.startsWith("savecfg"));
        }
    }

    @Test
    void anAr488PassesEveryMessageWholeWhateverFallsOnTheEdgeOfItsBuffer() throws IOException {
        Random random = new Random(1);
        try (FakeAdapter adapter = new FakeAdapter("AR488 GPIB controller, ver. 0.51.29", "eor");
                Link link = adapter.open()) {
            for (int n = 0; n < 200; n++) {
                String message = random.ints(128 * (1 + random.nextInt(3)) - random.nextInt(3), 0, 6)
                                .mapToObj(i -> "++\n\u001b3\u00ff".substring(i, i + 1))
                                .collect(Collectors.joining())
                        + "\n";
                adapter.bus.setLength(0);
                assertThat(ask(link, message)).isEqualTo("1\n");
                assertThat(adapter.bus).hasToString(message);
            }
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"0\r\n", ""})
    void aReadIsRepeatedWhileTheInstrumentStoresABlockWhateverItsPollSays(String status) throws IOException {
        try (FakeAdapter adapter = new FakeAdapter(PROLOGIX);
                Link link = adapter.open()) {
            ask(link, "*IDN?\n");
            adapter.status = status;
            adapter.busy = Deadline.in(Duration.ofMillis(900));
            assertThat(ask(link, "x".repeat(2_000_000) + "\n")).isEqualTo("1\n");
        }
    }
}
