package io.sigdock.api.status;

import io.sigdock.api.Instrument;
import io.sigdock.api.Subscription;
import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** The status registers of a generator. It never asks a model for a group that it does not answer. */
@ProviderType
public interface StatusMonitor extends Instrument {
    /** Reads these parts of every group in one round trip. Events that it clears still reach their subscribers. */
    Snapshot read(Set<Part> parts);

    /** The current conditions. It clears nothing. */
    default Set<Condition> conditions() {
        return read(Set.of(Part.CONDITION)).set(Part.CONDITION);
    }

    /** Sets an enable mask or a transition filter to these conditions of the group, and these of its child groups. */
    void write(Group group, Part part, Set<Condition> conditions, Set<Group> children);

    /** Returns all masks and filters to their preset. */
    void preset();

    /**
     * Sets every mask and filter from these conditions up to the status byte, and puts them back after the last
     * subscription. The instrument latches events, so an edge that recurs before it has been read is reported once. *
     *
     * @param subscriber is called on a thread that serves all subscribers of this instrument in turn
     */
    Subscription subscribe(Set<Condition> conditions, Edge edge, Consumer<StatusEvent> subscriber);

    default Subscription subscribe(Condition condition, Edge edge, Consumer<StatusEvent> subscriber) {
        return subscribe(Set.of(condition), edge, subscriber);
    }

    /**
     * Waits until all pending operations are complete, while other threads can use the connection. Do not hold it
     * meanwhile.
     */
    void awaitOperationComplete(Duration timeout);
}
