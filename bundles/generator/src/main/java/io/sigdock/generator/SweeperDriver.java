package io.sigdock.generator;

import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.SigdockDriver;
import io.sigdock.api.sweep.Sweeper;
import org.osgi.service.component.annotations.Component;

/** Provides the {@link Sweeper} of generators. */
@Component
@SigdockDriver(Sweeper.class)
public final class SweeperDriver implements Driver<Sweeper> {
    @Override
    public Class<Sweeper> type() {
        return Sweeper.class;
    }

    @Override
    public Sweeper attach(Connection connection) {
        SignalGenerator generator = connection.as(SignalGenerator.class);
        return new ScpiSweeper(
                new ScpiGenerator(connection, () -> new ModelMatch(generator.model(), generator.dialect())));
    }
}
