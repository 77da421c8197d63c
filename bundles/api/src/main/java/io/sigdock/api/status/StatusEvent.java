package io.sigdock.api.status;

import java.time.Instant;
import org.osgi.annotation.versioning.ProviderType;

/** One edge of one condition. */
@ProviderType
public interface StatusEvent {
    Condition condition();

    Edge edge();

    /** When it was read, by this computer's clock. */
    Instant time();

    /** False if it was found by polling. */
    boolean byServiceRequest();
}
