package io.sigdock.cli;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.table.TableOptions;
import io.sigdock.api.table.TableOptions.Role;
import io.sigdock.cli.output.StandardError;
import io.sigdock.support.EnumParser;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a part of a table. */
public final class TableSelectionOptions {
    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook, by name or number.")
    private @Nullable String sheet;

    @Option(names = "--block", paramLabel = "N", description = "One of several tables that stand below each other.")
    private @Nullable Integer block;

    @Option(
            names = {"--column", "--parameter"},
            paramLabel = "[ROLE=]COLUMN",
            description =
                    "The column of values, by title, number or S-parameter. With a role, such as frequency=2, another one.")
    private List<String> columns = new ArrayList<>();

    public boolean isUsed() {
        return sheet != null || block != null || !columns.isEmpty();
    }

    /** {@code usual} is the role of a column that is given without one. */
    public TableOptions options(Invocation invocation, Role usual) {
        TableOptions options = TableOptions.DEFAULT.withListener(StandardError.listener(invocation.err()));
        options = sheet == null ? options : options.withSheet(sheet);
        options = block == null ? options : options.withBlock(block);
        for (String column : columns) {
            boolean hasRole = column.matches("(?s)[a-z]+=.*");
            String word = hasRole ? column.substring(0, column.indexOf('=')) : usual.name();
            Role role = word.equals("power") ? Role.LEVEL : EnumParser.parse(Role.class, word);
            if (options.column(role).isPresent()) {
                throw new BadInputException("--column chooses the " + EnumParser.word(role)
                        + " twice. Give each its role, as in --column frequency=1.");
            }
            options = options.withColumn(role, hasRole ? column.substring(word.length() + 1) : column);
        }
        return options;
    }
}
