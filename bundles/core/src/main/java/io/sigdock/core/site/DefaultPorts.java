package io.sigdock.core.site;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The default ports that transports declare. None is ever forgotten, so a limit still matches after its transport stops. */
public final class DefaultPorts {
    private final Function<String, List<String>> installed;
    private final Map<String, Set<String>> byScheme = new ConcurrentHashMap<>();
    private volatile int version;

    /** {@code installed} gives a scheme's ports from the manifests, so that no transport has to be started. */
    public DefaultPorts(Function<String, List<String>> installed) {
        this.installed = installed;
    }

    /** Adds the ports of a transport that has started, which may come from the deploy folder. */
    public synchronized void add(String scheme, List<String> ports) {
        if (ports.isEmpty()) {
            return;
        }
        String key = scheme.toLowerCase(Locale.ROOT);
        Set<String> all = new HashSet<>(of(key));
        if (all.addAll(lowerCase(ports))) {
            byScheme.put(key, all);
            version = version + 1;
        }
    }

    Set<String> of(String scheme) {
        return byScheme.computeIfAbsent(scheme, key -> lowerCase(installed.apply(key)));
    }

    /** Changes when a port is added, which makes earlier {@link InstrumentLocation}s stale. */
    int version() {
        return version;
    }

    private static Set<String> lowerCase(Collection<String> ports) {
        Set<String> lower = new HashSet<>();
        ports.forEach(port -> lower.add(port.toLowerCase(Locale.ROOT)));
        return lower;
    }
}
