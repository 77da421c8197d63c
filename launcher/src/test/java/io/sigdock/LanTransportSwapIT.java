package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.sigdock.api.ConnectionException;
import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.scpi.Connection;
import io.sigdock.fixture.Await;
import io.sigdock.fixture.Checkout;
import java.nio.file.Files;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Hot swaps of the transports that have instrument locks. */
@ParameterizedClass
@ValueSource(strings = {"vxi11", "hislip"})
class LanTransportSwapIT extends TransportSwapBench {
    @Test
    void anotherClientIsToldOfALockWhichOutlivesASwapAndEndsWithItsHolder() throws Exception {
        try (Connection other = far.connect(target)) {
            try (Connection holder = dock.connect(target)) {
                holder.bus().perform(BusOperation.LOCK);
                notes.clear();
                Files.copy(Checkout.bundle(bundle), folder.resolve("deploy/lock.jar"));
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
}
