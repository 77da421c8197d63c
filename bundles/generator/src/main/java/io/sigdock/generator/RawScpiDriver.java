package io.sigdock.generator;

import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.ScpiFilter;
import io.sigdock.api.spi.SigdockDriver;
import org.osgi.service.component.annotations.Component;

/** Gives instruments the {@link ScpiFilter} that a site entry asks for with {@code "rawScpi": "checked"}. */
@Component
@SigdockDriver(ScpiFilter.class)
public final class RawScpiDriver implements Driver<ScpiFilter> {
    @Override
    public Class<ScpiFilter> type() {
        return ScpiFilter.class;
    }

    @Override
    public ScpiFilter attach(Connection connection) {
        return new RawScpiFilter(connection, new GeneratorStateReader(connection));
    }
}
