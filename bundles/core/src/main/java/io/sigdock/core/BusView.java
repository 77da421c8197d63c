package io.sigdock.core;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Subscription;
import io.sigdock.api.bus.Bus;
import io.sigdock.api.bus.BusOperation;
import io.sigdock.core.connection.LinkManager;
import io.sigdock.core.connection.Session;
import io.sigdock.core.message.MessageChannel;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The user's handle on the bus operations of a session. */
public final class BusView implements Bus {
    private final Session session;
    private final Duration timeout;

    public BusView(Session session, Duration timeout) {
        this.session = session;
        this.timeout = timeout;
    }

    @Override
    public Set<BusOperation> operations() {
        return exchange("bus", MessageChannel::operations);
    }

    @Override
    public void perform(BusOperation operation) {
        if (operation == BusOperation.POLL) {
            serialPoll();
            return;
        }
        require(operation);
        exchange(nameOf(operation), channel -> {
            // A trigger can cause an error, which the next command must not be blamed for.
            session.expectErrors();
            session.links().lockAndSrq().perform(operation, channel);
            return true;
        });
    }

    @Override
    public int serialPoll() {
        require(BusOperation.POLL);
        return exchange(nameOf(BusOperation.POLL), MessageChannel::serialPoll);
    }

    @Override
    public Optional<Subscription> onServiceRequest(Runnable listener) {
        return exchange(
                "enable service requests",
                channel -> session.links().lockAndSrq().subscribe(listener, channel));
    }

    private <T> T exchange(String subject, LinkManager.Exchange<T> exchange) {
        return session.hold(() -> session.links().exchange(subject, timeout, exchange));
    }

    private void require(BusOperation operation) {
        if (!operations().contains(operation)) {
            String able =
                    switch (operation) {
                        case LOCK, UNLOCK -> "VXI-11 (TCPIP::HOST::INSTR), HiSLIP or VISA";
                        default -> "VXI-11 (TCPIP::HOST::INSTR) or GPIB";
                    };
            throw new BadInputException("The link to " + session.links().address() + " cannot do '" + nameOf(operation)
                    + "'. Use " + able + ".");
        }
    }

    private static String nameOf(BusOperation operation) {
        return "bus " + operation.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public void close() {
        session.close();
    }
}
