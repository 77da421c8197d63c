package io.sigdock.generator.list;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Dock;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.sweep.Course;
import io.sigdock.api.sweep.SweepLists;
import io.sigdock.api.table.TableOptions;
import io.sigdock.api.table.TableOptions.Role;
import io.sigdock.api.table.Workbooks;
import io.sigdock.support.table.ColumnUnits;
import io.sigdock.support.table.TableBlock;
import io.sigdock.support.table.TableFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads the frequencies, levels and dwell times of a sweep list. */
@Component
public final class SweepListReader implements SweepLists {
    private final TableFiles tables;

    @Activate
    public SweepListReader(@Reference Dock dock) {
        this(new TableFiles(() -> dock.service(Workbooks.class)));
    }

    public SweepListReader(TableFiles tables) {
        this.tables = tables;
    }

    @Override
    public Course.Listed read(Path file) {
        return read(file, TableOptions.DEFAULT);
    }

    @Override
    public Course.Listed read(Path file, TableOptions options) {
        TableFiles.requireRoles(options, "A sweep list", Role.FREQUENCY, Role.LEVEL, Role.DWELL);
        ColumnUnits.requireKnown(options, ColumnUnits.values());
        TableBlock block = TableFiles.block(tables.read(file, options), options);
        block.requireAlignedRows();
        ListColumns columns = new ListColumns(block, options);
        Map<ColumnUnits, Integer> found = columns.find();
        Course.Listed list = new Course.Listed(
                values(block, found, ColumnUnits.FREQUENCY, options, Frequency::parse),
                values(block, found, ColumnUnits.LEVEL, options, SweepListReader::level),
                values(block, found, ColumnUnits.DWELL, options, Durations::parse));
        columns.noteLeftOut();
        return list;
    }

    private static <T> List<T> values(
            TableBlock block,
            Map<ColumnUnits, Integer> found,
            ColumnUnits kind,
            TableOptions options,
            Function<String, T> parser) {
        Integer column = found.get(kind);
        return column == null ? List.of() : block.values(column, kind.of(block, column, options), parser);
    }

    private static Power level(String text) {
        if (!text.endsWith(ColumnUnits.NEGATED_DBM)) {
            return Power.parse(text);
        }
        Power written = Power.parse(text.replace(ColumnUnits.NEGATED_DBM, "dBm"));
        if (written.dbm().signum() < 0) {
            throw new BadInputException("it is negative already, so -dBm would make it positive. Use --unit dBm.");
        }
        return new Power(written.dbm().negate());
    }
}
