package io.sigdock.core.service;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Instrument;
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
    private final Drivers drivers;

    public ServiceProxyFactory(BundleContext context, LazyBundleStarter bundles, Requests requests) {
        this.requests = requests;
        this.bundles = bundles;
        this.context = context;
        drivers = new Drivers(bundles);
    }

    public void add(Driver<?> driver, Map<String, Object> properties) {
        drivers.add(driver, properties);
    }

    public void remove(Driver<?> driver) {
        drivers.remove(driver);
    }

    public <T> T service(Class<T> type) {
        bundles.startFor(type);
        provider(type);
        return proxy(type, (method, arguments) -> call(provider(type), method, arguments));
    }

    private <T> T provider(Class<T> type) {
        ServiceReference<T> reference = context.getServiceReference(type);
        // Never released: the framework does that when the provider leaves, and a provider may have work running.
        Object service = reference == null ? null : context.getService(reference);
        if (service == null) {
            throw bundles.missing("This", type);
        }
        if (!type.isInstance(service)) {
            throw notShared(type);
        }
        return type.cast(service);
    }

    public <T extends Instrument> T attach(Class<T> type, Connection connection) {
        bundles.startFor(type);
        Drivers.Attachment attachment = drivers.newAttachment(type, connection);
        attachment.current();
        Instrument plain = () -> connection;
        return proxy(type, (method, arguments) -> {
            // The request spans the whole driver call, so that an RF off during an early step cancels a later RF on.
            try (Request own = requests.current().isEmpty() ? requests.open() : null) {
                // Closing must work even when the driver has gone.
                return call(
                        method.getDeclaringClass() == Instrument.class ? plain : attachment.current(),
                        method,
                        arguments);
            }
        });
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

    /** The caller and a bundle each have their own class of this name. */
    static BadInputException notShared(Class<?> type) {
        return new BadInputException(
                "A plugin provides " + type.getName() + ", but from its own copy of that type. Share yours:"
                        + " Sigdock.builder().share(" + type.getSimpleName() + ".class).");
    }
}
