package io.sigdock.core.gate;

import io.sigdock.api.output.OutputRequest;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** When a thread's work was asked for, and whether it has been cancelled since. */
public final class Request implements OutputRequest {
    private final long asked = OffRecords.now();
    private final Consumer<Request> onClose;
    private final Map<String, Long> ownOffs = new ConcurrentHashMap<>();
    private volatile Optional<String> cancellation = Optional.empty();
    private volatile boolean locks = true;

    Request(Consumer<Request> onClose) {
        this.onClose = onClose;
    }

    /** An off after this time cancels the request's ons for that instrument. */
    public long asked(String key) {
        return ownOffs.getOrDefault(key, asked);
    }

    /** The request's own off does not cancel its later ons. It must not hide another's off before it, though. */
    void noteOwnOff(String key, long offBefore, long time) {
        if (offBefore <= asked(key) || offBefore > time) {
            ownOffs.put(key, time);
        }
    }

    Optional<String> cancellation() {
        return cancellation;
    }

    public boolean locks() {
        return locks;
    }

    @Override
    public void cancel(String reason) {
        cancellation = Optional.of(reason);
    }

    @Override
    public OutputRequest withoutLock() {
        locks = false;
        return this;
    }

    @Override
    public void close() {
        onClose.accept(this);
    }
}
