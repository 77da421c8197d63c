package io.sigdock.transport.vxi11;

import io.sigdock.fixture.LanTransportTestBase;

class Vxi11TransportTest extends LanTransportTestBase {
    Vxi11TransportTest() {
        super("vxi11");
    }
}
