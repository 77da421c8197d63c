package io.sigdock.core.gate;

import io.sigdock.api.CancelledException;
import io.sigdock.api.Subscription;
import io.sigdock.support.RfState;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The permission of one request to switch one instrument's RF on. */
public final class OnPermit {
    public static final String STOPPING = "sigdock is stopping";

    private final OutputGates gates;
    private final Request request;
    private final List<String> keys;
    private final Duration longestExchange;

    private final Map<String, Long> offsAtStart = new HashMap<>();
    private final boolean cancelledAtStart;

    /** The first of {@code keys} is the one that an off looks under for an on that is under way. */
    public OnPermit(OutputGates gates, Request request, List<String> keys, Duration timeout) {
        this.gates = gates;
        this.request = request;
        this.keys = keys;

        // The exchange may first clear the device, or reconnect and identify.
        longestExchange = timeout.multipliedBy(4).plusSeconds(1);
        keys.forEach(key -> offsAtStart.put(key, gates.offs().lastOff(key)));
        // An off that lies in the future was recorded before the clock was set back.
        long now = OffRecords.now();
        cancelledAtStart = offsAtStart.entrySet().stream()
                .anyMatch(off -> off.getValue() > request.asked(off.getKey()) && off.getValue() <= now);
    }

    public boolean isCancelledByOff() {
        return cancelledAtStart
                || offsAtStart.entrySet().stream()
                        .anyMatch(off -> gates.offs().lastOff(off.getKey()) != off.getValue());
    }

    public void check() {
        Optional<String> reason = isCancelledByOff()
                ? Optional.of(RfState.SWITCHED_OFF)
                : Thread.currentThread().isInterrupted()
                        ? Optional.of("the thread was interrupted")
                        : request.cancellation()
                                .or(() -> Optional.of(STOPPING)
                                        .filter(text -> gates.requests().isEnding()));
        if (reason.isPresent()) {
            throw cancelled(reason.get());
        }
    }

    public static CancelledException cancelled(String reason) {
        return new CancelledException("Switching RF on was cancelled, because " + reason + ".", null);
    }

    public <T> T switchOn(Supplier<T> exchange) {
        try (Subscription underWay = gates.offs().beginOn(keys.get(0), longestExchange)) {
            check();
            T result = exchange.get();
            check();
            return result;
        }
    }
}
