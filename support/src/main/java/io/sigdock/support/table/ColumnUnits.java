package io.sigdock.support.table;

import io.sigdock.api.BadInputException;
import io.sigdock.api.table.TableOptions;
import io.sigdock.support.MessageText;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The units of a kind of column, and where a table or its user states them. */
public enum ColumnUnits {
    FREQUENCY(ColumnTitle.FREQUENCY_WORDS, ColumnTitle.FREQUENCY_UNITS, "Hz, kHz, MHz or GHz"),
    LEVEL(ColumnTitle.LEVEL_WORDS, ColumnTitle.LEVEL_UNITS, "dBm, -dBm, dBW, W, mW, uW or nW"),
    DWELL(ColumnTitle.DWELL_WORDS, ColumnTitle.TIME_UNITS, "ns, us, ms, s or min");

    /** The unit of levels that are written without their minus sign. Only a user can state it. */
    public static final String NEGATED_DBM = "-dbm";

    @SuppressWarnings("ImmutableEnumChecker") // a Pattern is immutable
    private final Pattern words;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Pattern units;

    private final String choices;

    ColumnUnits(Pattern words, Pattern units, String choices) {
        this.words = words;
        this.units = units;
        this.choices = choices;
    }

    public boolean isNamedIn(ColumnTitle title) {
        return title.has(words);
    }

    public boolean isUnitIn(ColumnTitle title) {
        return title.has(units);
    }

    private Optional<String> given(String unit) {
        if (this == LEVEL && unit.equalsIgnoreCase(NEGATED_DBM)) {
            return Optional.of(NEGATED_DBM);
        }
        ColumnTitle title = new ColumnTitle(unit);
        return title.wordCount() == 1 && !title.hasUnclearUnit(units) ? title.unit(units) : Optional.empty();
    }

    /** Refuses a {@code --unit} that is of none of these kinds, and two of one kind. */
    public static void requireKnown(TableOptions options, ColumnUnits... kinds) {
        for (String unit : options.units()) {
            if (Stream.of(kinds).allMatch(kind -> kind.given(unit).isEmpty())) {
                throw new BadInputException(MessageText.excerpt(unit) + " is not a unit of this table. Give --unit "
                        + String.join(
                                "; ", Stream.of(kinds).map(kind -> kind.choices).toList()) + ".");
            }
        }
        for (ColumnUnits kind : kinds) {
            if (options.units().stream()
                            .flatMap(unit -> kind.given(unit).stream())
                            .count()
                    > 1) {
                throw new BadInputException("Give --unit only one of " + kind.choices + ".");
            }
        }
    }

    /** The user's unit, else the title's, else that of a line above the table. Empty if none is stated. */
    public String of(TableBlock block, int column, TableOptions options) {
        ColumnTitle title = block.title(column);
        Optional<String> given =
                options.units().stream().flatMap(unit -> given(unit).stream()).findFirst();
        if (given.isPresent()) {
            return given.get();
        }
        String remedy = " is not understood. Change it, or say what the numbers are with --unit: " + choices + ".";
        if (title.hasUnclearUnit(units)) {
            throw block.mistake(column, "the unit in its title" + remedy);
        }
        if (title.has(units)) {
            return title.unit(units).orElseThrow();
        }
        Optional<ColumnTitle> stated = block.statedUnit(words, units);
        if (stated.isPresent()
                && (stated.get().hasUnclearUnit(units) || !stated.get().has(units))) {
            throw block.mistake(
                    column, "the unit " + MessageText.excerpt(stated.get().text()) + " above the table" + remedy);
        }
        return stated.flatMap(unit -> unit.unit(units)).orElse("");
    }
}
