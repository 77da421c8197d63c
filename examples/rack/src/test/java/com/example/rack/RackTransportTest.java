package com.example.rack;

import io.sigdock.api.Address;
import io.sigdock.api.spi.Link;
import io.sigdock.testkit.ScriptedPeer;
import io.sigdock.testkit.TransportContract;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;

class RackTransportTest extends TransportContract {
    @AutoClose
    private final ScriptedPeer rack = new ScriptedPeer(instrument());

    RackTransportTest() throws IOException {}

    @Override
    protected Link open() throws IOException {
        return new RackTransport()
                .open(Address.parse("RACK::127.0.0.1::" + rack.port() + "::3"), Map.of(), Duration.ofSeconds(5));
    }
}
