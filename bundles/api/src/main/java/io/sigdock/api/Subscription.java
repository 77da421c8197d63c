package io.sigdock.api;

import org.osgi.annotation.versioning.ProviderType;

/** Something that is being listened to, until it is closed. */
@ProviderType
public interface Subscription extends AutoCloseable {
    @Override
    void close();
}
