package io.sigdock.transport.hislip;

import io.sigdock.fixture.BadReplyContract;

class HislipBadReplyTest extends BadReplyContract {
    HislipBadReplyTest() {
        super("hislip");
    }
}
