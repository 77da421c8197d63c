package io.sigdock.core.message;

import io.sigdock.api.Listener;
import io.sigdock.api.scpi.Block;
import io.sigdock.support.scpi.SlowOperation;
import io.sigdock.support.scpi.WaitNotes;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The slow operations that were sent on one link since its last reply, and the longer timeout that they get. */
final class SlowOperationTimeout {
    private final Listener listener;
    private volatile @Nullable SlowOperation pending;
    private volatile @Nullable WaitNotes notes;

    SlowOperationTimeout(Listener listener) {
        this.listener = listener;
    }

    void expect(ProgramMessage message, @Nullable Block block) {
        Optional<SlowOperation> sent = block != null
                ? Optional.of(SlowOperation.storing(block.length()))
                : message.holdsBlock()
                        ? Optional.of(SlowOperation.storing(message.text().length()))
                        : SlowOperation.in(message.text());
        SlowOperation earlier = pending;
        sent.ifPresent(slow -> pending = earlier == null ? slow : earlier.and(slow));
    }

    Optional<SlowOperation> operation() {
        return Optional.ofNullable(pending);
    }

    Duration timeout(Duration ordinary) {
        SlowOperation slow = pending;
        return slow == null ? ordinary : slow.timeout(ordinary);
    }

    /** Called before a step that may block. */
    void begin(Duration ordinary) {
        SlowOperation slow = pending;
        if (slow != null && notes == null) {
            notes = WaitNotes.start(listener, slow.activity(), slow.timeout(ordinary));
        }
    }

    /** No caller is waiting now, though the instrument may still be busy. */
    void pause() {
        WaitNotes running = notes;
        notes = null;
        if (running != null) {
            running.close();
        }
    }

    void end() {
        pause();
        pending = null;
    }
}
