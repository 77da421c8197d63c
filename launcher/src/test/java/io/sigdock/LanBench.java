package io.sigdock;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.sigdock.api.ConnectionException;
import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Link;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** A transport with locks, against the simulator's server for it. */
abstract class LanBench extends TransportBench {
    private final String scheme;

    LanBench(String scheme, BusOperation... lacks) {
        super(scheme, lacks);
        this.scheme = scheme;
    }

    @Override
    String setUp() {
        return simulator.addresses().stream()
                .filter(address -> address.scheme().equals(scheme))
                .findFirst()
                .orElseThrow()
                .toString();
    }

    @Test
    void anotherClientIsToldOfALockWhichOutlivesASwapAndEndsWithItsHolder() throws Exception {
        try (Connection other = far.connect(target)) {
            try (Connection holder = dock.connect(target)) {
                holder.bus().perform(BusOperation.LOCK);
                notes.clear();
                Files.copy(Checkout.bundle("transport-" + scheme), folder.resolve("deploy/lock.jar"));
                Await.until("the swap is over", () -> !notes.isEmpty());
                ConnectionException failure = catchThrowableOfType(
                        ConnectionException.class,
                        () -> other.withTimeout(Duration.ofMillis(300)).query("*OPC?"));
                assertThat(failure.reason()).isEqualTo(ConnectionException.Reason.LOCKED);
                assertThat(holder.query("*OPC?").text()).isEqualTo("1");
            }
            assertThat(other.query("*OPC?").text()).isEqualTo("1");
        } finally {
            Files.delete(folder.resolve("deploy/lock.jar"));
            Await.until("the shipped bundle is back", () -> notes.size() == 2);
        }
    }

    @Test
    void aPollSeesAWaitingReplyWhichAClearDrops() throws IOException {
        try (Link link = open()) {
            Link.BusAccess bus = (Link.BusAccess) link;
            link.send(US_ASCII.encode("*IDN?"), true, Duration.ofSeconds(5));
            assertThat(bus.serialPoll(Duration.ofSeconds(5)) & 0x10).isNotZero();
            bus.perform(BusOperation.CLEAR, Duration.ofSeconds(5));
            assertThat(bus.serialPoll(Duration.ofSeconds(5)) & 0x10).isZero();
        }
    }
}
