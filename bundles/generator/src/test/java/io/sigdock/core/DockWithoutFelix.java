package io.sigdock.core;

import io.sigdock.api.Dock;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.SigdockTransport;
import io.sigdock.api.spi.Transport;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.framework.BundleContext;

/** Binds services to core's component, as the component runtime would. */
public final class DockWithoutFelix implements AutoCloseable {
    private final CoreDock dock;

    public DockWithoutFelix(Path config, Path locks, Transport transport, List<Driver<?>> drivers) {
        Map<String, String> properties = Map.of("sigdock.config", config.toString(), "sigdock.locks", locks.toString());
        BundleContext context = (BundleContext) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {BundleContext.class},
                (self, method, arguments) ->
                        method.getName().equals("getProperty") ? properties.get(arguments[0]) : null);
        dock = new CoreDock(context, null);
        dock.addTransport(
                transport,
                Map.of(
                        SigdockTransport.PREFIX_ + "schemes",
                        new String[] {"socket", "gpib"},
                        SigdockTransport.PREFIX_ + "defaultPorts",
                        "5025"));
        drivers.forEach(driver -> dock.addDriver(driver, Map.of()));
    }

    public Dock dock() {
        return dock;
    }

    /** Replaces a driver, as a swap of its bundle does. */
    public void swap(Driver<?> old, Driver<?> next) {
        dock.addDriver(next, Map.of());
        dock.removeDriver(old);
    }

    @Override
    public void close() {
        dock.stop();
    }
}
