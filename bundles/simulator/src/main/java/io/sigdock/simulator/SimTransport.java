package io.sigdock.simulator;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.simulator.SimulatedFamily;
import io.sigdock.api.spi.BundleStarter;
import io.sigdock.api.spi.IncludesProviders;
import io.sigdock.api.spi.Link;
import io.sigdock.api.spi.SigdockTransport;
import io.sigdock.api.spi.Transport;
import io.sigdock.simulator.device.Device;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** Serves {@code SIM::MODEL} and {@code SIM::MODEL::OPTION,OPTION}. Each address is one generator, which keeps its state. */
@Component
@SigdockTransport(schemes = "sim")
@IncludesProviders(SimulatedFamily.class)
public final class SimTransport implements Transport {
    private final Map<Address, Device> devices = new ConcurrentHashMap<>();

    @Reference
    private volatile List<SimulatedFamily> families;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable BundleStarter starter;

    public SimTransport() {
        this(List.of());
    }

    SimTransport(List<SimulatedFamily> families) {
        this.families = families;
    }

    @Override
    public Link open(Address address, Map<String, String> settings, Duration timeout) {
        List<String> fields = address.fields();
        if (fields.size() > 2) {
            throw new BadInputException(
                    "Write a simulated generator's address as SIM::N5182A or SIM::N5182A::503,651.");
        }
        List<String> options = fields.size() == 2 ? List.of(fields.get(1).split(",")) : List.of();
        return new SimLink(devices.computeIfAbsent(
                address, unused -> new SimulatedModels(() -> families, starter).create(fields.get(0), options)));
    }

    @Deactivate
    void stop() {
        devices.values().forEach(Device::close);
    }
}
