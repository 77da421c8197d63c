package io.sigdock.transport.socket;

import io.sigdock.api.Address;
import io.sigdock.api.spi.Link;
import io.sigdock.testkit.ScriptedPeer;
import io.sigdock.testkit.TransportContract;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;

class SocketContractTest extends TransportContract {
    @AutoClose
    private final ScriptedPeer peer = new ScriptedPeer(instrument());

    SocketContractTest() throws IOException {}

    @Override
    protected Link open() throws IOException {
        return new SocketTransport().open(Address.parse(peer.address()), Map.of(), Duration.ofSeconds(5));
    }
}
