package io.sigdock.transport.hislip;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.scpi.Connection;
import io.sigdock.fixture.LanTransportTestBase;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HislipTransportTest extends LanTransportTestBase {
    HislipTransportTest() {
        super("hislip", BusOperation.ABORT);
    }

    @Test
    void theServerHearsThatEachReplyWasReadAlsoWhenTheMessageIdsWrap() {
        try (Connection connection = dock.connect(target)) {
            connection.takeErrors();
            IntStream.range(0, 200).forEach(n -> connection.withoutErrorChecks().query("*OPC?"));
            assertThat(connection.takeErrors()).isEmpty();
        }
    }
}
