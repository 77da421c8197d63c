package io.sigdock.core.connection;

import io.sigdock.api.ConnectionException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.scpi.Response;
import io.sigdock.support.RfState;
import io.sigdock.support.link.Deadline;
import io.sigdock.support.link.DeferredInterrupt;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gets an RF off to an instrument ahead of the callers who wait for its connection, or hold it. */
final class PriorityOff {
    private static final Logger LOG = LoggerFactory.getLogger(PriorityOff.class);
    // Shorter exchanges are waited for, because that is quicker than reconnecting.
    private static final Duration TRANSFER_GRACE = Duration.ofMillis(50);
    static final Duration EXCHANGE_GRACE = Duration.ofMillis(250);
    private static final Duration BEFORE_SECOND_LINK = Duration.ofMillis(450);
    private static final Duration SLICE = Duration.ofMillis(25);
    // An instrument that takes one client needs a moment to free its slot.
    private static final Duration RETRIES = Duration.ofMillis(1500);

    private PriorityOff() {}

    /** Connects for an off. An instrument that is too busy to identify itself is still sent the off. */
    static void connect(LinkManager links, boolean identifies) {
        uninterrupted(() -> retrying(() -> {
            links.trySwitchingOff(Duration.ZERO, () -> {
                try {
                    links.connect(identifies);
                } catch (ConnectionException e) {
                    if (!links.wasEverOpened() || !(e.getCause() instanceof InterruptedIOException)) {
                        throw e;
                    }
                    links.connect(false);
                }
                return true;
            });
            return true;
        }));
    }

    /** The exchange must be safe to repeat. */
    static Response send(LinkManager links, String subject, Duration timeout, LinkManager.Exchange<Response> exchange) {
        return uninterrupted(() -> retrying(() -> links.isClosed()
                ? overSecondLink(links, subject, timeout, exchange)
                : sendAhead(links, subject, timeout, exchange)));
    }

    private static Response sendAhead(
            LinkManager links, String subject, Duration timeout, LinkManager.Exchange<Response> exchange)
            throws InterruptedException {
        long start = System.nanoTime();
        boolean triedSecondLink = false;
        while (true) {
            Optional<Response> sent = links.trySwitchingOff(SLICE, () -> links.exchange(subject, timeout, exchange));
            if (sent.isPresent()) {
                return sent.get();
            }
            Duration waited = Duration.ofNanos(System.nanoTime() - start);
            Optional<RunningExchange> inTheWay = links.running();
            inTheWay.filter(other -> waited.compareTo(other.isTransfer() ? TRANSFER_GRACE : EXCHANGE_GRACE) >= 0)
                    .ifPresent(other -> other.abort(RfState.SWITCHED_OFF));
            if (!triedSecondLink
                    && waited.compareTo(BEFORE_SECOND_LINK) >= 0
                    && inTheWay.filter(RunningExchange::isSerialTransfer).isEmpty()) {
                triedSecondLink = true;
                try {
                    Response response = overSecondLink(links, subject, timeout, exchange);
                    // After an on, the off is sent again once that on has ended.
                    if (inTheWay.filter(RunningExchange::maySwitchOn).isEmpty()) {
                        return response;
                    }
                } catch (SigdockException e) {
                    LOG.debug("no second link for the RF off", e);
                    // The instrument takes only one link, so the off waits for that one.
                }
            }
        }
    }

    private static Response overSecondLink(
            LinkManager links, String subject, Duration timeout, LinkManager.Exchange<Response> exchange)
            throws InterruptedException {
        LinkManager second = links.secondLinkManager();
        try {
            return second.trySwitchingOff(Duration.ZERO, () -> {
                        second.connect(!links.identity().model().isEmpty());
                        return second.exchange(subject, timeout, exchange);
                    })
                    .orElseThrow();
        } finally {
            second.close();
        }
    }

    private interface Attempt<T> {
        T make() throws InterruptedException;
    }

    /** Tries twice at least, unless the instrument is silent: then the first try has used up its time. */
    private static <T> T retrying(Attempt<T> attempt) throws InterruptedException {
        Deadline giveUp = Deadline.in(RETRIES);
        for (long pauseMillis = 0; ; pauseMillis = Math.min(50, 2 * pauseMillis + 1)) {
            try {
                return attempt.make();
            } catch (ConnectionException e) {
                if (giveUp.hasPassed() && (pauseMillis > 0 || e.reason() != ConnectionException.Reason.LOST)) {
                    throw e;
                }
                Thread.sleep(pauseMillis);
            }
        }
    }

    /** The off after a cancelled on runs on the very thread that was interrupted. */
    private static <T> T uninterrupted(Attempt<T> attempt) {
        try (DeferredInterrupt interrupt = new DeferredInterrupt()) {
            while (true) {
                interrupt.defer();
                try {
                    return attempt.make();
                } catch (InterruptedException again) {
                    interrupt.caught();
                }
            }
        }
    }
}
