package io.sigdock.core;

import io.sigdock.api.Subscription;
import io.sigdock.api.bus.BusOperation;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** What a user has set up on the bus, which each new link must be given again. */
final class Standing {
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private boolean locked;

    void perform(BusOperation operation, Wire wire) throws IOException {
        boolean locking = operation == BusOperation.LOCK || operation == BusOperation.UNLOCK;
        if (!locking) {
            wire.perform(operation);
        } else if (locked != (operation == BusOperation.LOCK)) {
            // Forgotten first, so that a failure leaves no lock to be taken again.
            locked = false;
            wire.perform(operation);
            locked = operation == BusOperation.LOCK;
        }
    }

    Optional<Subscription> subscribe(Runnable listener, Wire wire) throws IOException {
        if (!wire.listen(this::wake)) {
            return Optional.empty();
        }
        listeners.add(listener);
        return Optional.of(() -> listeners.remove(listener));
    }

    void restore(Wire wire) throws IOException {
        if (locked) {
            if (!wire.operations().contains(BusOperation.LOCK)) {
                throw new IOException("the new transport cannot take the lock that was held");
            }
            wire.perform(BusOperation.LOCK);
        }
        if (!listeners.isEmpty()) {
            wire.listen(this::wake);
            // A request may have come while there was no link.
            wake();
        }
    }

    private void wake() {
        listeners.forEach(Runnable::run);
    }
}
