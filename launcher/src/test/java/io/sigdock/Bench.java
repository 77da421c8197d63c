package io.sigdock;

import io.sigdock.fixture.DockTestBase;
import java.io.IOException;

/** The base of tests that need a real Felix. */
abstract class Bench extends DockTestBase<Sigdock> {
    Sigdock.Builder builder() throws IOException {
        return Sigdock.builder().config(folder).listener(notes::add);
    }

    @Override
    protected final Sigdock startDock() throws IOException {
        return builder().start();
    }
}
