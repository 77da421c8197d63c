package io.sigdock.generator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.api.spi.Link;
import io.sigdock.simulator.SimLinks;
import io.sigdock.simulator.device.Device;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;

/** A link to a simulated generator, with a hook around every send and before every receive. */
final class WatchedLink implements Link {
    enum Moment {
        BEFORE_SEND,
        AFTER_SEND,
        BEFORE_RECEIVE
    }

    /** {@code text} is the start of what was last sent. */
    record Step(Moment moment, String text, WatchedLink link) {}

    interface Hook {
        void at(Step step) throws IOException;
    }

    private final Link link;
    private final Hook hook;
    private final CountDownLatch closed = new CountDownLatch(1);
    private String text = "";
    private boolean spoiled;

    WatchedLink(Device device, Hook hook) {
        this.link = SimLinks.to(device);
        this.hook = hook;
    }

    @Override
    public void send(ByteBuffer data, boolean end, Duration timeout) throws IOException {
        text = new String(data.array(), data.position(), Math.min(data.remaining(), 1000), ISO_8859_1);
        hook.at(new Step(Moment.BEFORE_SEND, text, this));
        if (spoiled) {
            // Only what follows the first message arrives.
            spoiled = false;
            data.position(data.position() + text.indexOf('\n') + 1);
        }
        link.send(data, end, timeout);
        hook.at(new Step(Moment.AFTER_SEND, text, this));
    }

    @Override
    public boolean receive(ByteBuffer into, Duration timeout) throws IOException {
        hook.at(new Step(Moment.BEFORE_RECEIVE, text, this));
        return link.receive(into, timeout);
    }

    /** Makes the generator miss the message that is about to be sent. */
    void spoil() {
        spoiled = true;
    }

    boolean isClosed() {
        return closed.getCount() == 0;
    }

    @Override
    public void close() {
        closed.countDown();
        link.close();
    }
}
