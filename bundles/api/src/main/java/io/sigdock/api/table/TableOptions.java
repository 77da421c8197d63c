package io.sigdock.api.table;

import io.sigdock.api.Listener;
import io.sigdock.api.quantity.Frequency;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Choices for reading a table. By default its titles decide, and notes go to the log. Immutable. */
public final class TableOptions {
    public static final TableOptions DEFAULT = new TableOptions();

    /** What a column is used for. */
    public enum Role {
        FREQUENCY,
        /** The level of a sweep list, or the gain or loss of a response. */
        LEVEL,
        DWELL,
        PHASE,
        /** A filter's taps, or the real parts of its taps or of a response. */
        REAL,
        IMAGINARY
    }

    /** The meaning of a response's level column. */
    public enum Meaning {
        /** In dB, negative for a cable. */
        GAIN,
        /** In dB, positive for a cable. */
        LOSS,
        /** A ratio of voltages, as the magnitude of S21 is. */
        LINEAR,
        POWER_RATIO
    }

    private final Map<Role, String> columns = new EnumMap<>(Role.class);
    private final List<String> units = new ArrayList<>();
    private @Nullable String sheet;
    private @Nullable Integer block;
    private @Nullable Meaning meaning;
    private @Nullable Frequency start;
    private @Nullable Frequency stop;
    private boolean forced;
    private Listener listener = Listener.LOG;

    private TableOptions() {}

    private TableOptions changed(Consumer<TableOptions> change) {
        TableOptions copy = new TableOptions();
        copy.columns.putAll(columns);
        copy.units.addAll(units);
        copy.sheet = sheet;
        copy.block = block;
        copy.meaning = meaning;
        copy.start = start;
        copy.stop = stop;
        copy.forced = forced;
        copy.listener = listener;
        change.accept(copy);
        return copy;
    }

    /** Chooses a column by its title, a part of its title or its number from 1, or an S-parameter such as {@code S12}. */
    public TableOptions withColumn(Role role, String column) {
        return changed(copy -> copy.columns.put(role, column));
    }

    /** Adds a unit, such as {@code MHz}, {@code dBm} or {@code ms}. It replaces the unit in the title of its kind of column. */
    public TableOptions withUnit(String unit) {
        return changed(copy -> copy.units.add(unit));
    }

    /** The worksheet, by its name or its number from 1. */
    public TableOptions withSheet(String value) {
        return changed(copy -> copy.sheet = value);
    }

    /** One of several tables that stand below each other, by its number from 1. */
    public TableOptions withBlock(int value) {
        return changed(copy -> copy.block = value);
    }

    /** The meaning of a response's level column, which overrides its title. */
    public TableOptions withMeaning(Meaning value) {
        return changed(copy -> copy.meaning = value);
    }

    /** Leaves out the points of a response below this frequency. */
    public TableOptions withStart(Frequency value) {
        return changed(copy -> copy.start = value);
    }

    /** Leaves out the points of a response above this frequency. */
    public TableOptions withStop(Frequency value) {
        return changed(copy -> copy.stop = value);
    }

    /** Whether a negative loss, or a reflection that was chosen, is read with a warning instead of refused. */
    public TableOptions withForce(boolean value) {
        return changed(copy -> copy.forced = value);
    }

    /** Receives the notes on how the table was read, and on what was left out. */
    public TableOptions withListener(Listener value) {
        return changed(copy -> copy.listener = value);
    }

    public Optional<String> column(Role role) {
        return Optional.ofNullable(columns.get(role));
    }

    public List<String> units() {
        return List.copyOf(units);
    }

    public Optional<String> sheet() {
        return Optional.ofNullable(sheet);
    }

    public Optional<Integer> block() {
        return Optional.ofNullable(block);
    }

    public Optional<Meaning> meaning() {
        return Optional.ofNullable(meaning);
    }

    public Optional<Frequency> start() {
        return Optional.ofNullable(start);
    }

    public Optional<Frequency> stop() {
        return Optional.ofNullable(stop);
    }

    public boolean forced() {
        return forced;
    }

    public Listener listener() {
        return listener;
    }
}
