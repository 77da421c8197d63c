package io.sigdock.files;

import io.sigdock.fixture.safety.Emission;
import io.sigdock.fixture.safety.WatchedLink;
import java.util.ArrayList;
import java.util.List;

/** Checks the simulator's RF output during one schedule. The simulator calls it on the thread that sent the command. */
final class AirMonitor {
    /** One caller that may raise the output. */
    static final class Change {
        private final String name;
        private Thread thread;
        private boolean ended;
        private boolean cancelled;
        private boolean cancelledBeforeLastReply;
        private boolean offHasReturned;
        private boolean mustSwitchOff;
        private boolean levelWasTurnedUp;
        private boolean overtaken;
        private double limit;

        private Change(String name, double limit) {
            this.name = name;
            this.limit = limit;
        }
    }

    private final ThreadLocal<Change> current = new ThreadLocal<>();
    private final List<Change> changes = new ArrayList<>();
    private final List<String> findings = new ArrayList<>();
    private final Object siteEdits = new Object();
    private Emission air;
    private double limit;
    private Change lastToChange;
    private Change lastOn;
    private long timesOn;

    AirMonitor(Emission air, double limit) {
        this.air = air;
        this.limit = limit;
    }

    synchronized List<String> findings() {
        return List.copyOf(findings);
    }

    synchronized long timesOn() {
        return timesOn;
    }

    synchronized Change newChange(String name) {
        Change change = new Change(name, limit);
        changes.add(change);
        return change;
    }

    void run(Change change, Runnable work) {
        current.set(change);
        try {
            work.run();
        } finally {
            synchronized (this) {
                change.ended = true;
                check(!change.mustSwitchOff, change, "ended with RF on that it should have switched off");
            }
        }
    }

    /** The call is surely under way, so every later off and interrupt comes after it. */
    synchronized void hasAsked(Change change, Thread thread) {
        change.thread = thread;
    }

    synchronized List<Change> asked() {
        return changes.stream().filter(change -> change.thread != null).toList();
    }

    synchronized void cancel(List<Change> earlier) {
        earlier.forEach(change -> change.cancelled = true);
    }

    synchronized void offReturned(List<Change> earlier) {
        earlier.forEach(change -> change.offHasReturned = true);
        if (air.rf() && (lastOn == null || earlier.contains(lastOn))) {
            findings.add("RF is on after an off has returned");
        }
    }

    synchronized void interrupt(int which) {
        List<Change> running = asked().stream().filter(change -> !change.ended).toList();
        if (!running.isEmpty()) {
            Change change = running.get(which % running.size());
            change.thread.interrupt();
            change.cancelled = true;
        }
    }

    /** While the file changes, either limit may be read. */
    void editSite(double next, Runnable edit) {
        synchronized (siteEdits) {
            synchronized (this) {
                limit = Math.max(limit, next);
                changes.forEach(change -> change.limit = Math.max(change.limit, next));
            }
            edit.run();
            synchronized (this) {
                limit = next;
            }
        }
    }

    void atFrontPanel(Runnable action) {
        Change interrupted = current.get();
        current.remove();
        action.run();
        current.set(interrupted);
    }

    /** A caller is responsible for every change made before it last read the level. */
    synchronized void afterStep(WatchedLink.Step step) {
        Change change = current.get();
        if (change == null) {
            return;
        }
        if (step.moment() == WatchedLink.Moment.BEFORE_RECEIVE) {
            change.cancelledBeforeLastReply = change.cancelled;
        }
        if (step.moment() == WatchedLink.Moment.BEFORE_RECEIVE && step.text().contains(":POW?;:OUTP?") && !air.rf()) {
            change.limit = limit;
        }
    }

    synchronized void see(Emission now) {
        Emission before = air;
        air = now;
        Change change = current.get();
        changes.forEach(each -> each.mustSwitchOff &= now.rf());
        if (change == null) {
            if (now.dbm() > before.dbm()) {
                changes.forEach(each -> each.levelWasTurnedUp |= !each.ended);
            }
            return;
        }
        if (!now.equals(before)) {
            check(!change.overtaken, change, "was interleaved with another change");
            if (lastToChange != null && lastToChange != change) {
                lastToChange.overtaken = true;
            }
            lastToChange = change;
        }
        check(
                !before.rf() || !now.rf() || now.waveform().equals(before.waveform()),
                change,
                "changed the waveform with RF on");
        if (now.rf() && !before.rf()) {
            timesOn++;
            lastOn = change;
            check(!change.offHasReturned, change, "switched RF on after a later off had returned");
            check(!change.cancelledBeforeLastReply, change, "switched RF on although it was cancelled");
            change.mustSwitchOff = change.cancelled;
        }
        if (now.rf() && (!before.rf() || now.dbm() > before.dbm()) && now.dbm() > change.limit) {
            // sigdock cannot prevent a change at the front panel, but the read-back must detect it.
            check(change.levelWasTurnedUp, change, "put " + now.dbm() + " dBm on the air, over " + change.limit);
            change.mustSwitchOff = true;
        }
    }

    private void check(boolean holds, Change change, String otherwise) {
        if (!holds) {
            findings.add("'" + change.name + "' " + otherwise);
        }
    }
}
