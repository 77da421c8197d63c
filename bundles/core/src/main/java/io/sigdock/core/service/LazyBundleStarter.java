package io.sigdock.core.service;

import io.sigdock.api.Address;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.spi.BundleStarter;
import io.sigdock.api.spi.FileRoute;
import io.sigdock.core.site.SiteEntry;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Has the launcher start each bundle when a call first needs it. Without a launcher, all bundles are running already. */
public final class LazyBundleStarter {
    private final Optional<BundleStarter> launcher;

    public LazyBundleStarter(@Nullable BundleStarter launcher) {
        this.launcher = Optional.ofNullable(launcher);
    }

    public void startFor(SiteEntry entry) {
        launcher.ifPresent(starter -> starter.startForScheme(entry.address().scheme()));
        if (entry.via().isPresent()) {
            startFor(FileRoute.class);
        }
    }

    public void startFor(Class<?> type) {
        launcher.ifPresent(starter -> starter.startForType(type));
    }

    public List<String> defaultPorts(String scheme) {
        return launcher.map(starter -> starter.defaultPorts(scheme)).orElse(List.of());
    }

    public MissingBundleException missing(String subject, Class<?> type) {
        return new MissingBundleException(
                subject,
                launcher.flatMap(starter -> starter.bundleForType(type)).orElse("that provides " + type.getName()));
    }

    public MissingBundleException missing(Address address) {
        // A scheme that no known bundle declares gets the name that its plugin would have by convention.
        return new MissingBundleException(
                "The address " + address,
                launcher.flatMap(starter -> starter.bundleForScheme(address.scheme()))
                        .orElse("transport-" + address.scheme()));
    }
}
