package io.sigdock.core.connection;

import io.sigdock.api.Subscription;
import io.sigdock.api.bus.BusOperation;
import io.sigdock.core.message.MessageChannel;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** The user's instrument lock and service request (SRQ) listeners. They are restored on each new link. */
public final class LockAndSrqState {
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private boolean locked;

    public void perform(BusOperation operation, MessageChannel channel) throws IOException {
        boolean locking = operation == BusOperation.LOCK || operation == BusOperation.UNLOCK;
        if (!locking) {
            channel.perform(operation);
        } else if (locked != (operation == BusOperation.LOCK)) {
            // Cleared first, so that a new link does not take the lock again if unlocking fails.
            locked = false;
            channel.perform(operation);
            locked = operation == BusOperation.LOCK;
        }
    }

    public Optional<Subscription> subscribe(Runnable listener, MessageChannel channel) throws IOException {
        if (!channel.listen(this::wake)) {
            return Optional.empty();
        }
        listeners.add(listener);
        return Optional.of(() -> listeners.remove(listener));
    }

    void restore(MessageChannel channel) throws IOException {
        if (locked) {
            if (!channel.operations().contains(BusOperation.LOCK)) {
                throw new IOException("the new transport cannot take the lock that was held");
            }
            channel.perform(BusOperation.LOCK);
        }
        if (!listeners.isEmpty()) {
            channel.listen(this::wake);
            // A request may have come while there was no link.
            wake();
        }
    }

    private void wake() {
        listeners.forEach(Runnable::run);
    }
}
