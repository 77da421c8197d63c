package io.sigdock.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.apache.felix.framework.FrameworkFactory;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.hooks.service.EventListenerHook;
import org.osgi.framework.hooks.service.FindHook;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.component.runtime.ServiceComponentRuntime;

/** Wraps Felix: installs, starts and stops jars. A jar that fails to start is uninstalled. */
final class FelixContainer {
    static final String COMPONENT_RUNTIME = "org.apache.felix.scr";

    static final String LOG_SERVICE = "org.apache.felix.log";
    static final String WEB_SERVER = "org.apache.felix.http.jetty12";
    private static final long PATIENCE_SECONDS = 10;
    // Shared with the launcher, which asks the component runtime why a component is not running.
    private static final String COMPONENT_PACKAGES =
            "org.osgi.service.component;version=1.5.1,org.osgi.service.component.runtime;version=1.5.0,org.osgi.service.component.runtime.dto;version=1.5.0,org.osgi.util.promise;version=1.3.0,org.osgi.util.function;version=1.2.0";

    private final Framework felix;
    private final BundleContext context;
    private final ServiceVisibility visibility = new ServiceVisibility();

    private FelixContainer(Framework felix) {
        this.felix = felix;
        this.context = felix.getBundleContext();
    }

    static FelixContainer start(Path cache, BundleJar api, Path config, LaunchOptions options)
            throws IOException, BundleException {
        // Lets a second sigdock, in this process or of another user, load the serial library too.
        System.getProperties().putIfAbsent("jSerialComm.library.randomizeNativeName", "true");
        Map<String, String> settings = new HashMap<>();
        settings.put(Constants.FRAMEWORK_STORAGE, cache.toString());
        settings.put("sigdock.config", config.toString());
        // The API comes from the class path, so that bundles and the user's program share its classes.
        settings.put(
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                api.exports().replaceAll(";uses:=\"[^\"]*\"", "") + "," + COMPONENT_PACKAGES);
        // A replacement starts beside the bundle that it replaces, even with the same version.
        settings.put(Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE);
        settings.putAll(Map.of(
                "felix.service.urlhandlers", "false", "felix.cache.locking", "false", "felix.uuid.secure", "false"));
        // Otherwise Felix parses the classes of the JDK at every start.
        settings.put("felix.systempackages.calculate.uses", "false");
        // Starting resolver threads takes longer than resolving so few bundles.
        settings.put("felix.resolver.parallelism", "1");
        // Both log to standard output. Their failures are reported in our words instead.
        settings.putAll(Map.of("felix.log.level", "0", "ds.log.enabled", "false"));
        // Otherwise Jetty would open port 8080 on all interfaces as soon as it starts.
        settings.put("org.apache.felix.http.enable", "false");
        settings.put("sigdock.debug", Boolean.toString(options.debug()));
        // A kept log entry would keep the classes in its stack trace loaded.
        settings.put("org.apache.felix.log.maxSize", "0");
        SharedPackages.addTo(settings, options.shared());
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

    /** Hides all other services of a jar. Call it before the jar starts. */
    synchronized void offerOnly(BundleJar jar, Set<String> types) {
        // Registered only when needed, because a hook slows every service look-up.
        if (!visibility.restrictsAny()) {
            context.registerService(
                    new String[] {FindHook.class.getName(), EventListenerHook.class.getName()}, visibility, null);
        }
        visibility.restrict(location(jar), types);
    }

    boolean isRestricted(BundleJar jar) {
        return visibility.isRestricted(location(jar));
    }

    BundleDiagnosis diagnosis(Bundle bundle) {
        return new BundleDiagnosis(bundle, context, service(ServiceComponentRuntime.class));
    }

    /** Installs a jar without copying it, and without starting it. */
    Bundle install(BundleJar jar) throws BundleStartException {
        try {
            return context.installBundle(location(jar));
        } catch (BundleException e) {
            log("cannot install " + jar.name(), e);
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
            log("started " + jar.name() + " " + jar.version(), null);
            return bundle;
        } catch (BundleException | LinkageError e) {
            log("cannot start " + jar.name(), e);
            remove(bundle);
            throw BundleDiagnosis.of(e);
        }
    }

    /**
     * Stops a bundle, which waits for the running exchanges on its links, and uninstalls it. Its class loader is collected
     * once no caller holds its objects. A bundle whose packages another bundle imports stays installed.
     */
    void retire(Bundle bundle) {
        stop(bundle);
        if (felix.adapt(FrameworkWiring.class)
                        .getDependencyClosure(List.of(bundle))
                        .size()
                == 1) {
            loadAllClasses(bundle);
            remove(bundle);
            RecordMethodCache.evict();
        }
    }

    /** An uninstalled bundle cannot load its own classes, and a caller may still be running its code. */
    private static void loadAllClasses(Bundle bundle) {
        if (bundle.adapt(BundleWiring.class) == null) {
            return;
        }
        for (String name : BundleDiagnosis.classNames(bundle, "/")) {
            try {
                bundle.loadClass(name);
            } catch (ClassNotFoundException | LinkageError ignored) {
                // An embedded library has classes for optional dependencies, which could not be loaded before either.
            }
        }
    }

    /** Writes to the OSGi log, if the logging bundle has been started. */
    @SuppressWarnings("unchecked") // the logging bundle registers it with these type arguments
    void log(String message, @Nullable Throwable cause) {
        try {
            ServiceReference<?>[] found =
                    context.getServiceReferences(BiConsumer.class.getName(), "(sigdock.log=launcher)");
            if (found != null && context.getService(found[0]) instanceof BiConsumer<?, ?> log) {
                ((BiConsumer<String, @Nullable Throwable>) log).accept(message, cause);
                context.ungetService(found[0]);
            }
        } catch (InvalidSyntaxException | IllegalStateException ignored) {
            // The framework has stopped, and its log with it.
        }
    }

    void stop(Bundle bundle) {
        try {
            bundle.stop(Bundle.STOP_TRANSIENT);
        } catch (BundleException | IllegalStateException e) {
            // The framework unregisters its services even if its own code fails.
            log("cannot stop " + bundle.getSymbolicName() + " cleanly", e);
        }
    }

    void remove(Bundle bundle) {
        stop(bundle);
        try {
            // With no bundle wired to it, Felix frees its class loader at once.
            bundle.uninstall();
        } catch (BundleException | IllegalStateException e) {
            log("cannot uninstall " + bundle.getSymbolicName() + ", which has stopped", e);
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
