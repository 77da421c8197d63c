package io.sigdock.api.sweep;

import io.sigdock.api.table.TableOptions;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** Reads sweep lists from CSV files and workbooks. Get it from {@link io.sigdock.api.Dock#service}. */
@ProviderType
public interface SweepLists {
    /** Fails with a {@link io.sigdock.api.BadInputException} that names the row and the column of a bad cell. */
    Course.Listed read(Path file);

    Course.Listed read(Path file, TableOptions options);
}
