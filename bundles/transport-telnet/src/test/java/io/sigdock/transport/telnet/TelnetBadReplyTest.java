package io.sigdock.transport.telnet;

import io.sigdock.fixture.BadReplyContract;

class TelnetBadReplyTest extends BadReplyContract {
    TelnetBadReplyTest() {
        super("telnet");
    }
}
