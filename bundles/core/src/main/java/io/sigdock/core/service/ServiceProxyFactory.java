package io.sigdock.core.service;

import io.sigdock.api.Instrument;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Driver;
import io.sigdock.core.gate.Request;
import io.sigdock.core.gate.Requests;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** Hands out drivers and services behind proxies, so that a user's reference outlives the bundle that serves it. */
public final class ServiceProxyFactory {
    private final LazyBundleStarter bundles;
    private final BundleContext context;
    private final Requests requests;
    private final RankedServices<Driver<?>> drivers = new RankedServices<>();

    public ServiceProxyFactory(BundleContext context, LazyBundleStarter bundles, Requests requests) {
        this.requests = requests;
        this.bundles = bundles;
        this.context = context;
    }

    public void add(Driver<?> driver, Map<String, Object> properties) {
        drivers.add(driver, properties);
    }

    public void remove(Driver<?> driver) {
        drivers.removeIf(each -> each == driver);
    }

    public <T> T service(Class<T> type) {
        bundles.use(type);
        provider(type);
        return proxy(type, (method, arguments) -> call(provider(type), method, arguments));
    }

    private <T> T provider(Class<T> type) {
        ServiceReference<T> reference = context.getServiceReference(type);
        // Never released: the framework does that when the provider leaves, and a provider may have work running.
        T service = reference == null ? null : context.getService(reference);
        if (service == null) {
            throw missing(type);
        }
        return service;
    }

    public <T extends Instrument> T attach(Class<T> type, Connection connection) {
        bundles.use(type);
        Attachment attachment = new Attachment(type, connection);
        attachment.current();
        Instrument plain = () -> connection;
        return proxy(type, (method, arguments) -> {
            // From the start of any driver's call, so that an off during its first step cancels the on of its last.
            try (Request own = requests.current().isEmpty() ? requests.open() : null) {
                // Closing must work even when the driver has gone.
                return call(
                        method.getDeclaringClass() == Instrument.class ? plain : attachment.current(),
                        method,
                        arguments);
            }
        });
    }

    private final class Attachment {
        private final Class<?> type;
        private final Connection connection;
        private @Nullable Driver<?> driver;
        private @Nullable Instrument instrument;

        Attachment(Class<?> type, Connection connection) {
            this.type = type;
            this.connection = connection;
        }

        synchronized Instrument current() {
            Driver<?> best = drivers.best(each -> each.type() == type).orElseThrow(() -> missing(type));
            if (best != driver || instrument == null) {
                instrument = best.attach(connection);
                driver = best;
            }
            return instrument;
        }
    }

    private interface Call {
        @Nullable
        Object make(Method method, Object[] arguments) throws Throwable;
    }

    private static <T> T proxy(Class<T> type, Call call) {
        InvocationHandler handler = (self, method, arguments) -> {
            if (method.getDeclaringClass() != Object.class) {
                return call.make(method, arguments);
            }
            return switch (method.getName()) {
                case "equals" -> self == arguments[0];
                case "hashCode" -> System.identityHashCode(self);
                default -> type.getSimpleName();
            };
        };
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    private static @Nullable Object call(Object target, Method method, Object[] arguments) throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw Objects.requireNonNullElse(e.getCause(), e);
        }
    }

    private static MissingBundleException missing(Class<?> type) {
        return new MissingBundleException(
                "This", LazyBundleStarter.bundleFor(type).orElse("that provides " + type.getName()));
    }
}
