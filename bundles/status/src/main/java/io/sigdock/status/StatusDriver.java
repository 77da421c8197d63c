package io.sigdock.status;

import io.sigdock.api.Address;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.SigdockDriver;
import io.sigdock.api.status.StatusMonitor;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.service.component.annotations.Component;

/** Provides the {@link StatusMonitor} of generators. All connections to one address share its one reader. */
@Component
@SigdockDriver(StatusMonitor.class)
public final class StatusDriver implements Driver<StatusMonitor> {
    private final Map<Address, StatusSubscriptions> watches = new ConcurrentHashMap<>();

    @Override
    public Class<StatusMonitor> type() {
        return StatusMonitor.class;
    }

    @Override
    public StatusMonitor attach(Connection connection) {
        return new ScpiStatusMonitor(
                connection.as(SignalGenerator.class),
                watches.computeIfAbsent(connection.address(), unused -> new StatusSubscriptions()));
    }
}
