package io.sigdock.transport.vxi11;

import io.sigdock.fixture.BadReplyContract;

class Vxi11BadReplyTest extends BadReplyContract {
    Vxi11BadReplyTest() {
        super("vxi11");
    }
}
