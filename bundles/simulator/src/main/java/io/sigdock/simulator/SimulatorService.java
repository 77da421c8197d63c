package io.sigdock.simulator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.simulator.ServeOptions;
import io.sigdock.api.simulator.SimulatedFamily;
import io.sigdock.api.simulator.Simulator;
import io.sigdock.api.spi.BundleStarter;
import io.sigdock.api.spi.StartsProviders;
import io.sigdock.api.spi.Transport;
import io.sigdock.simulator.device.Device;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** Starts servers, and stops those still running when the bundle stops. */
@Component
@StartsProviders(ofSchemes = "serial", forTypes = Simulator.class)
public final class SimulatorService implements Simulator {
    private final Set<SimulatorServer> servers = ConcurrentHashMap.newKeySet();

    @Reference(target = "(sigdock.transport.schemes=serial)")
    private volatile List<Transport> serial = List.of();

    @Reference
    private volatile List<SimulatedFamily> families;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable BundleStarter starter;

    public SimulatorService() {
        this(List.of());
    }

    SimulatorService(List<SimulatedFamily> families) {
        this.families = families;
    }

    @Override
    public Server serve(String model, ServeOptions options) {
        SimulatedModels models = new SimulatedModels(() -> families, starter);
        Device device = options.recorded().isEmpty()
                ? models.create(model, options.codes())
                : models.replaying(model, options.codes(), options.recorded());
        SimulatorServer server = new SimulatorServer(device, servers::remove);
        try {
            options.usedSeed().ifPresent(device::leaveUsed);
            device.slow(options.slow());
            server.listen(options);
            if (options.serial().isPresent()) {
                server.serveSerial(
                        options.serial().get(),
                        serial.stream()
                                .findFirst()
                                .orElseThrow(() -> new MissingBundleException(
                                        "A simulator on a serial port", "transport-serial")));
            }
        } catch (IOException e) {
            server.close();
            throw new BadInputException("Cannot serve: " + MessageText.reason(e) + ".", e);
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
        servers.add(server);
        return server;
    }

    @Deactivate
    void stop() {
        servers.forEach(SimulatorServer::close);
    }
}
