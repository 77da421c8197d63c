package io.sigdock.web;

import io.sigdock.fixture.FixtureTestBase;
import org.junit.jupiter.api.BeforeEach;

/** Gives the lab controller a web server. */
abstract class WebTestBase extends FixtureTestBase {
    @BeforeEach
    final void prepareTheController() {
        PlainJetty.register(dock);
        answerThePoll();
    }
}
