package io.sigdock.generator;

import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.BundleStarter;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.Family;
import io.sigdock.api.spi.IncludesProviders;
import io.sigdock.api.spi.SigdockDriver;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** Provides the {@link SignalGenerator} of generators. */
@Component
@SigdockDriver(SignalGenerator.class)
@IncludesProviders(Dialect.class)
public final class GeneratorDriver implements Driver<SignalGenerator> {
    @Reference
    private volatile List<Family> families = List.of();

    @Reference(target = Dialect.KEYSIGHT)
    private volatile List<Dialect> defaultDialects = List.of();

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable BundleStarter starter;

    @Override
    public Class<SignalGenerator> type() {
        return SignalGenerator.class;
    }

    @Override
    public SignalGenerator attach(Connection connection) {
        // Refuses an unknown instrument now. Each call matches anew, because families can be swapped.
        match(connection);
        return new ScpiGenerator(connection, () -> match(connection));
    }

    private ModelMatch match(Connection connection) {
        return new ModelFinder(() -> families, () -> defaultDialects, starter).require(connection);
    }
}
