package io.sigdock.generator;

import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.BundleStarter;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.Family;
import io.sigdock.api.spi.ScpiFilter;
import io.sigdock.api.spi.SigdockDriver;
import io.sigdock.generator.raw.RawScpiFilter;
import io.sigdock.generator.state.QueryHistory;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** Provides the {@link ScpiFilter} that a site entry asks for with {@code "rawScpi": "checked"}. */
@Component
@SigdockDriver(ScpiFilter.class)
public final class RawScpiDriver implements Driver<ScpiFilter> {
    @Reference
    private volatile List<Family> families = List.of();

    @Reference(target = Dialect.KEYSIGHT)
    private volatile List<Dialect> defaultDialects = List.of();

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable BundleStarter starter;

    @Override
    public Class<ScpiFilter> type() {
        return ScpiFilter.class;
    }

    @Override
    public ScpiFilter attach(Connection connection) {
        return new RawScpiFilter(connection, () -> commands(connection), new QueryHistory());
    }

    private CommandSet commands(Connection connection) {
        ModelFinder finder = new ModelFinder(() -> families, () -> defaultDialects, starter);
        return finder.familyDialect(connection)
                .orElseGet(finder::defaultDialect)
                .commands();
    }
}
