package io.sigdock.core.gate;

import io.sigdock.api.Listener;
import io.sigdock.api.Subscription;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * When each instrument was last asked to switch off, and whether an on is on its way to it.
 *
 * <p>An off records itself and then looks for an on. An on records itself and then looks for an off. So at least one of
 * the two sees the other, without a lock.
 */
public final class OffRecords {
    private static final String ASKED = "off";
    private static final String ENDED = "off-ended";
    private static final String ON_UNTIL = "on";
    // An off that has not ended by then belongs to a process that was killed.
    private static final long LONGEST_OFF_MICROS = TimeUnit.SECONDS.toMicros(10);
    private static final AtomicLong LAST_TIME = new AtomicLong();

    private final LockFolder folder;

    public OffRecords(LockFolder folder) {
        this.folder = folder;
    }

    /** Microseconds of the computer's clock. No two calls in a process give the same time. */
    public static long now() {
        Instant now = Instant.now();
        long micros = now.getEpochSecond() * 1_000_000 + now.getNano() / 1000;
        return LAST_TIME.updateAndGet(last -> Math.max(last + 1, micros));
    }

    private long read(String key, String kind) {
        return folder.read(key, kind)
                .filter(text -> text.matches("\\d{1,18}"))
                .map(Long::valueOf)
                .orElse(0L);
    }

    long lastOff(String key) {
        return read(key, ASKED);
    }

    /** Records an off, which is pending until the result is closed. Its own request may switch on again afterwards. */
    public Subscription beginOff(Collection<String> keys, Optional<Request> own, Listener listener) {
        long time = now();
        own.ifPresent(request -> keys.forEach(key -> request.noteOwnOff(key, lastOff(key), time)));
        keys.stream()
                .flatMap(key -> folder.write(key, ASKED, Long.toString(time)).stream())
                .distinct()
                .toList()
                .forEach(listener::note);
        return () -> keys.forEach(key -> folder.write(key, ENDED, Long.toString(now())));
    }

    /** When the off that is still under way was asked for. */
    public OptionalLong pendingOff(Collection<String> keys) {
        long now = now();
        return keys.stream()
                .mapToLong(key -> {
                    long asked = lastOff(key);
                    return asked > now - LONGEST_OFF_MICROS && asked > read(key, ENDED) ? asked : 0;
                })
                .filter(asked -> asked > 0 && asked <= now)
                .min();
    }

    /** Records that an on is on its way, until the result is closed, the time is up or this process has died. */
    Subscription beginOn(String key, Duration longest) {
        long until = now() + TimeUnit.MICROSECONDS.convert(longest);
        folder.write(key, ON_UNTIL, until + " " + ProcessHandle.current().pid());
        return () -> folder.write(key, ON_UNTIL, "none");
    }

    public boolean isOnUnderWay(String key) {
        return folder.read(key, ON_UNTIL)
                .filter(text -> text.matches("\\d{1,18} \\d{1,18}"))
                .map(text -> text.split(" ", 2))
                .filter(fields -> Long.parseLong(fields[0]) > now())
                .flatMap(fields -> ProcessHandle.of(Long.parseLong(fields[1])))
                .isPresent();
    }
}
