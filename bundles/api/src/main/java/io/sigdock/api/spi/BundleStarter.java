package io.sigdock.api.spi;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The launcher's service to the shipped bundles: it reads the bundles' capabilities, and starts providers on demand. Not for plugins. */
@ProviderType
public interface BundleStarter {
    /** Starts the profile's providers of a service type or a driver type. */
    void startForType(Class<?> type);

    /** Starts the profile's transports for an address scheme. */
    void startForScheme(String scheme);

    /** Starts the profile's families that declare this model, and those that declare none. */
    void startForModel(String model);

    /** The name of a bundle that declares this model, even if that bundle is not installed. */
    Optional<String> bundleForModel(String model);

    /** The name of a bundle that provides a service type or a driver type, even if that bundle is not installed. */
    Optional<String> bundleForType(Class<?> type);

    /** The name of a bundle that serves an address scheme, even if that bundle is not installed. */
    Optional<String> bundleForScheme(String scheme);

    /** The {@link SigdockTransport#defaultPorts default ports} of a scheme, whether or not its transport runs. */
    List<String> defaultPorts(String scheme);
}
