package io.sigdock.cli.files;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.table.TableOptions;
import io.sigdock.cli.TableSelectionOptions;
import io.sigdock.support.EnumParser;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a part of a measured response. */
final class ResponseOptions {
    @Option(names = "--start", paramLabel = "FREQ", description = "Leave out the points below this frequency.")
    private @Nullable Frequency start;

    @Option(names = "--stop", paramLabel = "FREQ", description = "Leave out the points above this frequency.")
    private @Nullable Frequency stop;

    @Mixin
    private final TableSelectionOptions table = new TableSelectionOptions();

    @Option(
            names = "--as",
            paramLabel = "gain|loss|linear|power-ratio",
            description = "What the column of values holds. A gain or a loss is in dB.")
    private @Nullable String meaning;

    @Option(names = "--unit", paramLabel = "UNIT", description = "The unit of the frequencies, such as MHz.")
    private @Nullable String unit;

    TableOptions options(Invocation invocation) {
        TableOptions options = table.options(invocation, TableOptions.Role.LEVEL);
        options = start == null ? options : options.withStart(start);
        options = stop == null ? options : options.withStop(stop);
        options = unit == null ? options : options.withUnit(unit);
        return meaning == null ? options : options.withMeaning(EnumParser.parse(TableOptions.Meaning.class, meaning));
    }
}
