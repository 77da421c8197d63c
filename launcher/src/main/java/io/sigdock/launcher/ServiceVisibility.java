package io.sigdock.launcher;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.hooks.service.EventListenerHook;
import org.osgi.framework.hooks.service.FindHook;
import org.osgi.framework.hooks.service.ListenerHook;

/**
 * Hides the other services of a bundle that joined the profile for one service type. So a family that a profile leaves out
 * still brings its simulated models, but drives no instrument.
 */
final class ServiceVisibility implements FindHook, EventListenerHook {
    /** By the bundle's location, so that a deployed jar of the same name is not restricted. */
    private final Map<String, Set<String>> visibleTypes = new ConcurrentHashMap<>();

    void restrict(String location, Set<String> types) {
        visibleTypes.put(location, Set.copyOf(types));
    }

    boolean isRestricted(String location) {
        return visibleTypes.containsKey(location);
    }

    boolean restrictsAny() {
        return !visibleTypes.isEmpty();
    }

    private boolean isHidden(ServiceReference<?> service) {
        Bundle provider = service.getBundle();
        Set<String> visible = provider == null ? null : visibleTypes.get(provider.getLocation());
        return visible != null
                && Collections.disjoint(visible, List.of((String[]) service.getProperty(Constants.OBJECTCLASS)));
    }

    @Override
    public void find(
            BundleContext context, String name, String filter, boolean all, Collection<ServiceReference<?>> found) {
        found.removeIf(this::isHidden);
    }

    @Override
    public void event(ServiceEvent event, Map<BundleContext, Collection<ListenerHook.ListenerInfo>> listeners) {
        if (isHidden(event.getServiceReference())) {
            listeners.clear();
        }
    }
}
