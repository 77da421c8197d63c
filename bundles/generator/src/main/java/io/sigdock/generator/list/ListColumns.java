package io.sigdock.generator.list;

import io.sigdock.api.BadInputException;
import io.sigdock.api.table.TableOptions;
import io.sigdock.api.table.TableOptions.Role;
import io.sigdock.support.EnumParser;
import io.sigdock.support.NumberNormalizer;
import io.sigdock.support.table.ColumnTitle;
import io.sigdock.support.table.ColumnUnits;
import io.sigdock.support.table.TableBlock;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns of a sweep list by the user's choice, their titles, their units or, without titles, their order. */
final class ListColumns {
    /** In this order, "Level at each frequency" is a level. */
    private static final List<ColumnUnits> KINDS = List.of(ColumnUnits.LEVEL, ColumnUnits.DWELL, ColumnUnits.FREQUENCY);

    /** These count only where no other word or unit does: "RF power" and "Carrier (dBm)" are levels. */
    private static final Map<ColumnUnits, Pattern> SHORT_NAMES = Map.of(
            ColumnUnits.FREQUENCY, ColumnTitle.words("f|rf|carrier"),
            ColumnUnits.LEVEL, ColumnTitle.words("p|pin|pout|dbuv|dbmv|dbv"),
            ColumnUnits.DWELL, ColumnTitle.words("t"));

    /** Quantities that have the units of a list, but are not what the generator is set to. */
    private static final Pattern OTHER_QUANTITIES = ColumnTitle.words("offset|span|[rv]?bw|bandwidth|deviation|rate"
            + "|spacing|delta|limit|measured|meas|reading|error|tolerance|uncertainty|loss|gain|atten\\w*|att|corr"
            + "|correction|backoff|noise|delay|timestamp|stamp|elapsed|date|temp|temperature|phase|width|size");

    private final TableBlock block;
    private final TableOptions options;
    private final Map<ColumnUnits, Integer> found = new EnumMap<>(ColumnUnits.class);

    ListColumns(TableBlock block, TableOptions options) {
        this.block = block;
        this.options = options;
    }

    Map<ColumnUnits, Integer> find() {
        for (ColumnUnits kind : KINDS) {
            options.column(Role.valueOf(kind.name())).map(block::chosen).ifPresent(column -> {
                if (found.containsValue(column)) {
                    throw block.mistake(column, "it is chosen twice. Give each --column another one.");
                }
                found.put(kind, column);
            });
        }
        boolean chosen = !found.isEmpty();
        KINDS.stream().filter(kind -> !found.containsKey(kind)).forEach(this::findByTitle);
        if (!chosen && (!block.hasTitles() || hasOnlyAHeading())) {
            findByPosition();
        } else if (!chosen) {
            unused().stream().filter(block::hasNumbers).forEach(this::requireDispensable);
        }
        if (!found.containsKey(ColumnUnits.FREQUENCY) && !found.containsKey(ColumnUnits.LEVEL)) {
            throw new BadInputException(block.name() + " has no column of frequencies or levels. Title them, like"
                    + " Frequency (MHz) and Power (dBm), or choose them, as in --column frequency=1 --column level=2.");
        }
        return found;
    }

    private boolean hasOnlyAHeading() {
        return block.width() == 1 && found.isEmpty() && !block.title(0).namesQuantity();
    }

    private void findByTitle(ColumnUnits kind) {
        List<Integer> named = IntStream.range(0, block.width())
                .filter(column -> !found.containsValue(column) && kindOf(column).equals(Optional.of(kind)))
                .boxed()
                .toList();
        List<Integer> numeric = named.stream().filter(block::hasNumbers).toList();
        if (numeric.size() > 1) {
            throw block.mistake(
                    numeric.get(1),
                    "it is the second column of " + EnumParser.word(kind) + ", after " + block.describe(numeric.get(0))
                            + ". Choose one, as in --column " + EnumParser.word(kind) + "=" + (numeric.get(0) + 1)
                            + ".");
        }
        // A titled column without numbers is kept, so that its cells are refused. A time of day is only left out.
        Stream.concat(
                        numeric.stream(),
                        named.stream()
                                .filter(column -> kind != ColumnUnits.DWELL
                                        || !block.title(column).text().equalsIgnoreCase("time")))
                .findFirst()
                .ifPresent(column -> found.put(kind, column));
    }

    private Optional<ColumnUnits> kindOf(int column) {
        ColumnTitle title = block.title(column);
        if (title.has(OTHER_QUANTITIES) || !title.parameters().isEmpty()) {
            return Optional.empty();
        }
        return Stream.of(
                        KINDS.stream().filter(kind -> kind.isNamedIn(title) && kind.isUnitIn(title)),
                        KINDS.stream().filter(kind -> kind.isNamedIn(title)),
                        KINDS.stream().filter(kind -> kind.isUnitIn(title)),
                        KINDS.stream().filter(kind -> kind.isUnitIn(block.cellUnit(column))),
                        KINDS.stream().filter(kind -> title.has(Objects.requireNonNull(SHORT_NAMES.get(kind)))))
                .flatMap(kinds -> kinds)
                .findFirst();
    }

    private void findByPosition() {
        List<Integer> numeric = block.columns().stream()
                .filter(column -> block.hasNumbers(column) || (column > 0 && startsLikeNumber(column)))
                .toList();
        List<ColumnUnits> order = List.of(ColumnUnits.values());
        List<String> read = new ArrayList<>();
        for (int n = 0; n < numeric.size(); n++) {
            int column = numeric.get(n);
            if (found.containsValue(column)) {
                continue;
            }
            if (n >= order.size() || found.putIfAbsent(order.get(n), column) != null) {
                throw block.mistake(
                        column,
                        "without titles, a list has frequency, level and dwell only, in that order. Title the"
                                + " columns, or choose them, as in --column frequency=1 --column level=2.");
            }
            read.add(block.describe(column) + " as the " + EnumParser.word(order.get(n)));
        }
        if (!read.isEmpty()) {
            options.listener()
                    .note(block.name() + " has no titles that name its columns; read: " + String.join(", ", read));
        }
    }

    /** Such as 50%, which must be refused and not left out as a remark. */
    private boolean startsLikeNumber(int column) {
        return block.rows().get(0).cell(column).matches("[-+\u2212]?[\\d.]+\\s*%?|#.*");
    }

    /** An index may be left out, but not a column that could be a misspelt level. */
    private void requireDispensable(int column) {
        boolean complete = found.containsKey(ColumnUnits.FREQUENCY) && found.containsKey(ColumnUnits.LEVEL);
        ColumnTitle title = block.title(column);
        boolean remarks = block.rows().stream()
                        .filter(row -> NumberNormalizer.isNumber(row.cell(column)))
                        .count()
                < block.rows().size();
        if (!block.isIndex(column)
                && !(complete && (remarks || title.has(OTHER_QUANTITIES) || found.containsKey(ColumnUnits.DWELL)))
                && !(title.text().isEmpty() && column == 0)
                && !title.text().matches("(?i)(remark|comment|note|name|label|band)s?")) {
            throw block.mistake(
                    column,
                    "its title names no frequency, level or dwell to set. Change the title, or name the columns to"
                            + " use, as in --column frequency=1 --column level=2.");
        }
    }

    private List<Integer> unused() {
        return block.columns().stream()
                .filter(column -> !found.containsValue(column))
                .toList();
    }

    void noteLeftOut() {
        if (!unused().isEmpty()) {
            options.listener().note(block.name() + ": left out: " + block.describe(unused()));
        }
    }
}
