package io.sigdock.core.connection;

import io.sigdock.api.Address;
import io.sigdock.support.link.Deadline;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** The addresses whose links this sigdock has just closed. An instrument that takes one client frees its slot late. */
final class RecentCloses {
    /** How long an instrument may take to free its slot. */
    static final Duration SLOT_DELAY = Duration.ofMillis(1200);

    private final Map<Address, Deadline> slotFree = new HashMap<>();

    synchronized void add(Address address) {
        slotFree.values().removeIf(Deadline::hasPassed);
        slotFree.put(address, Deadline.in(SLOT_DELAY));
    }

    synchronized boolean contains(Address address) {
        Deadline free = slotFree.get(address);
        return free != null && !free.hasPassed();
    }
}
