package io.sigdock.lxi.event;

import io.sigdock.api.lxi.Event;
import io.sigdock.api.lxi.Events;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Remembers the last UDP packets of each sender, to detect repeats and gaps. */
final class SequenceNumberTracker {
    static final long REPEAT = -1;
    private static final int MAX_SENDERS = 1024;
    private static final int WINDOW = 64;
    private static final Duration MEMORY = Duration.ofSeconds(2);
    // A larger gap means that the sender has restarted its count.
    private static final int LARGEST_GAP = 1_000_000;

    private record Sender(InetSocketAddress address, int domain) {}

    private static final class History {
        final @Nullable Events.Heard[] recent = new Events.Heard[WINDOW];
        long latest = -1;
    }

    private final Map<Sender, History> senders = new LinkedHashMap<>(16, 0.75f, true);

    /** How many packets are missing before this one, or {@link #REPEAT}. */
    long note(Events.Heard heard) {
        Event event = heard.event();
        History history = senders.computeIfAbsent(new Sender(heard.sender(), event.domain()), unused -> new History());
        if (senders.size() > MAX_SENDERS) {
            senders.remove(senders.keySet().iterator().next());
        }
        int slot = (int) (event.sequence() % WINDOW);
        Events.Heard before = history.recent[slot];
        if (before != null
                && before.event().sequence() == event.sequence()
                && before.event().name().equals(event.name())
                && before.arrival().plus(MEMORY).isAfter(heard.arrival())) {
            return REPEAT;
        }
        history.recent[slot] = new Events.Heard(
                event.fields().isEmpty() ? event : event.withFields(List.of()), heard.sender(), false, heard.arrival());
        int step = history.latest < 0 ? 1 : (int) (event.sequence() - history.latest);
        history.latest = step > 0 || step < -WINDOW ? event.sequence() : history.latest;
        return step > 1 && step < LARGEST_GAP ? step - 1 : 0;
    }
}
