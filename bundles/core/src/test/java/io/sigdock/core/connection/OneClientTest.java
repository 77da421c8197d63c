package io.sigdock.core.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.spi.Transport;
import io.sigdock.core.message.BlockSink;
import io.sigdock.core.message.ProgramMessage;
import io.sigdock.testkit.ScriptedPeer;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An instrument that takes one socket client, and frees the slot 0.3 s after a close. */
class OneClientTest {
    private static final Duration TIMEOUT = Duration.ofMillis(400);

    private enum SecondClient {
        REFUSED,
        HUNG_UP_ON,
        IGNORED
    }

    private final AtomicBoolean taken = new AtomicBoolean();
    private final AtomicBoolean rejected = new AtomicBoolean();

    private void serve(ScriptedPeer.Client client, SecondClient second) throws Exception {
        if (taken.getAndSet(true)) {
            if (second == SecondClient.IGNORED) {
                client.in().readAllBytes();
            }
            return;
        }
        try {
            while (true) {
                switch (client.readLine()) {
                    case "*IDN?" -> client.write("Maker,Model,1,1\n");
                    case ":SYST:ERR?" -> client.write(rejected.getAndSet(false) ? "-113,\"Undefined\"\n" : "0,\"\"\n");
                    default -> rejected.set(true);
                }
            }
        } finally {
            Thread.sleep(300);
            taken.set(false);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource
    void aRejectedQueryIsStillExplained(SecondClient second) throws IOException {
        try (ScriptedPeer peer = new ScriptedPeer(client -> serve(client, second))) {
            Transport transport = (address, settings, timeout) -> {
                if (second == SecondClient.REFUSED && taken.get()) {
                    throw new IOException("Connection refused");
                }
                return TestSessions.socketTo(peer).open(address, settings, timeout);
            };
            Session session = TestSessions.connect(TestSessions.line("host", transport, Duration.ofSeconds(5)));
            assertThatThrownBy(() -> session.query(ProgramMessage.parse("BOGUS?"), BlockSink.KEEP, TIMEOUT))
                    .isInstanceOf(InstrumentException.class)
                    .hasMessageContaining("-113");
            session.close();
        }
    }

    @Test
    void aFirstConnectionWaitsForTheSlotOfAnotherProcess() throws IOException {
        try (ScriptedPeer peer = new ScriptedPeer(client -> {
            taken.set(client.number() < 3);
            serve(client, SecondClient.HUNG_UP_ON);
        })) {
            LinkManager links = TestSessions.line("host", TestSessions.socketTo(peer), Duration.ofSeconds(5));
            links.connect(true);
            assertThat(links.identity().model()).isEqualTo("Model");
            links.close();
        }
    }
}
