package io.sigdock.api.sweep;

import io.sigdock.api.generator.Settings;
import io.sigdock.api.quantity.Frequency;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** A sweep: by default once, upward and untriggered, with 2 ms at each point. Immutable. */
public final class Sweep {
    private final Course course;
    private Duration dwell = Duration.ofMillis(2);
    private Trigger trigger = Trigger.IMMEDIATE;
    private Trigger pointTrigger = Trigger.IMMEDIATE;
    private Settings settings = Settings.NONE;
    private boolean downward;
    private boolean continuous;

    private Sweep(Course course) {
        this.course = course;
    }

    public static Sweep over(Course course) {
        return new Sweep(course);
    }

    public static Sweep steps(Frequency start, Frequency stop, int points) {
        return over(new Course.Steps(List.of(start, stop), List.of(), points));
    }

    private Sweep changed(Consumer<Sweep> change) {
        Sweep copy = new Sweep(course);
        copy.dwell = dwell;
        copy.trigger = trigger;
        copy.pointTrigger = pointTrigger;
        copy.settings = settings;
        copy.downward = downward;
        copy.continuous = continuous;
        change.accept(copy);
        return copy;
    }

    /** The time at each point, unless the list has its own. */
    public Sweep withDwell(Duration value) {
        return changed(copy -> copy.dwell = value);
    }

    public Sweep withTrigger(Trigger value) {
        return changed(copy -> copy.trigger = value);
    }

    public Sweep withPointTrigger(Trigger value) {
        return changed(copy -> copy.pointTrigger = value);
    }

    /** The frequency or level that is not swept, and whether RF is on. */
    public Sweep withSettings(Settings value) {
        return changed(copy -> copy.settings = value);
    }

    /** Whether to go from the last point to the first. */
    public Sweep withDownward(boolean value) {
        return changed(copy -> copy.downward = value);
    }

    public Sweep withContinuous(boolean value) {
        return changed(copy -> copy.continuous = value);
    }

    public Course course() {
        return course;
    }

    public Duration dwell() {
        return dwell;
    }

    public Trigger trigger() {
        return trigger;
    }

    public Trigger pointTrigger() {
        return pointTrigger;
    }

    public Settings settings() {
        return settings;
    }

    public boolean downward() {
        return downward;
    }

    public boolean continuous() {
        return continuous;
    }
}
