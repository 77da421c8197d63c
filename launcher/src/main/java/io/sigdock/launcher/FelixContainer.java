package io.sigdock.launcher;

import io.sigdock.api.spi.Family;
import io.sigdock.api.spi.Finder;
import io.sigdock.api.spi.Transport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.component.runtime.ServiceComponentRuntime;

/** Felix, reduced to starting a jar whole or not at all, and stopping it again. */
final class FelixContainer {
    static final String COMPONENT_RUNTIME = "org.apache.felix.scr";

    static final String WEB_SERVER = "org.apache.felix.http.jetty12";
    private static final long PATIENCE_SECONDS = 10;
    // Shared with the launcher, which asks the component runtime why a component is not running.
    private static final String COMPONENT_PACKAGES =
            "org.osgi.service.component;version=1.5.1,org.osgi.service.component.runtime;version=1.5.0,org.osgi.service.component.runtime.dto;version=1.5.0,org.osgi.util.promise;version=1.3.0,org.osgi.util.function;version=1.2.0";
    // Nothing that they make outlives them: the core gives their links back, and models are plain data.
    private static final Set<String> LEAVE_NOTHING =
            Set.of(Transport.class.getName(), Family.class.getName(), Finder.class.getName());

    private final Framework felix;
    private final BundleContext context;

    private FelixContainer(Framework felix) {
        this.felix = felix;
        this.context = felix.getBundleContext();
    }

    static FelixContainer start(Path cache, Installation installation, Path config)
            throws IOException, BundleException {
        // Or a second sigdock in this process could not load the serial library, nor one of another user on this
        // computer.
        System.getProperties().putIfAbsent("jSerialComm.library.randomizeNativeName", "true");
        Map<String, String> settings = new HashMap<>();
        settings.put(Constants.FRAMEWORK_STORAGE, cache.toString());
        settings.put("sigdock.config", config.toString());
        // The API comes from the class path, so that bundles and the user's program share its classes.
        settings.put(
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                installation.require("api").exports().replaceAll(";uses:=\"[^\"]*\"", "") + "," + COMPONENT_PACKAGES);
        // A replacement starts beside the bundle that it replaces, even with the same version.
        settings.put(Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE);
        settings.putAll(Map.of(
                "felix.service.urlhandlers", "false", "felix.cache.locking", "false", "felix.uuid.secure", "false"));
        // Or Felix parses the classes of the JDK at every start.
        settings.put("felix.systempackages.calculate.uses", "false");
        // Threads cost more than so few bundles take to resolve.
        settings.put("felix.resolver.parallelism", "1");
        // Both log to standard output. Their failures are reported in our words instead.
        settings.putAll(Map.of("felix.log.level", "0", "ds.log.enabled", "false"));
        // Or Jetty would open port 8080 to the world as soon as it starts.
        settings.put("org.apache.felix.http.enable", "false");
        Framework felix = new FrameworkFactory().newFramework(settings);
        felix.start();
        return new FelixContainer(felix);
    }

    <T> Optional<T> service(Class<T> type) {
        return Optional.ofNullable(context.getServiceReference(type)).map(context::getService);
    }

    <T> void register(Class<T> type, T service) {
        context.registerService(type, service, null);
    }

    /** For core, which knows what a call needs. */
    void offerWaking(Consumer<String> wake) {
        context.registerService(
                Consumer.class.getName(), wake, FrameworkUtil.asDictionary(Map.of("sigdock.wakes", true)));
    }

    BundleDiagnosis diagnosis(Bundle bundle) {
        return new BundleDiagnosis(bundle, context, service(ServiceComponentRuntime.class));
    }

    /** Installs a jar where it lies, without starting it. */
    Bundle install(BundleJar jar) throws BundleStartException {
        try {
            return context.installBundle(location(jar));
        } catch (BundleException e) {
            throw BundleDiagnosis.of(e);
        }
    }

    boolean isInstalled(BundleJar jar) {
        return context.getBundle(location(jar)) != null;
    }

    private static String location(BundleJar jar) {
        return "reference:file:" + jar.file().toAbsolutePath().toString().replace("%", "%25");
    }

    Bundle start(BundleJar jar) throws BundleStartException {
        Bundle bundle = install(jar);
        try {
            bundle.start(Bundle.START_TRANSIENT);
            return bundle;
        } catch (BundleException | LinkageError e) {
            remove(bundle);
            throw BundleDiagnosis.of(e);
        }
    }

    /**
     * Stops a bundle, which waits for the exchanges under way on its links. It stays loaded if a caller may still be
     * running its code or holding its objects.
     */
    void retire(Bundle bundle) {
        boolean leavesNothing = BundleDiagnosis.services(bundle)
                .flatMap(service -> Stream.of((String[]) service.getProperty(Constants.OBJECTCLASS)))
                .allMatch(LEAVE_NOTHING::contains);
        if (leavesNothing
                && felix.adapt(FrameworkWiring.class)
                                .getDependencyClosure(List.of(bundle))
                                .size()
                        == 1) {
            remove(bundle);
        } else {
            stop(bundle);
        }
    }

    void stop(Bundle bundle) {
        try {
            bundle.stop(Bundle.STOP_TRANSIENT);
        } catch (BundleException | IllegalStateException ignored) {
            // The framework withdraws its services even when its own code fails.
        }
    }

    void remove(Bundle bundle) {
        stop(bundle);
        try {
            // With no bundle wired to it, Felix frees its class loader at once.
            bundle.uninstall();
        } catch (BundleException | IllegalStateException ignored) {
            // It is stopped, which is what matters.
        }
    }

    void stop() {
        try {
            felix.stop();
            felix.waitForStop(TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS));
        } catch (BundleException ignored) {
            // Connections are closed by now, and nothing else needs saving.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
