package io.sigdock.api;

import org.osgi.annotation.versioning.ProviderType;

/** A registered listener or another resource, which ends when it is closed. */
@ProviderType
public interface Subscription extends AutoCloseable {
    @Override
    void close();
}
