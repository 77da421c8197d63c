package io.sigdock.simulator;

import io.sigdock.api.Address;
import io.sigdock.api.spi.Link;
import io.sigdock.testkit.TransportContract;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;

class SimContractTest extends TransportContract {
    @AutoClose("stop")
    private final SimTransport transport = new SimTransport(Families.ALL);

    @Override
    protected Link open() {
        return transport.open(Address.parse("SIM::N5182A"), Map.of(), Duration.ofSeconds(5));
    }
}
