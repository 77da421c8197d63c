package io.sigdock.transport.socket;

import io.sigdock.fixture.BadReplyContract;

class SocketBadReplyTest extends BadReplyContract {
    SocketBadReplyTest() {
        super("socket");
    }
}
