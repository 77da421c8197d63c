package io.sigdock.api.spi;

import io.sigdock.api.Instrument;
import io.sigdock.api.scpi.Response;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/** Checks raw SCPI against the site's limits. The core calls it where an entry has {@code "rawScpi": "checked"}. */
@ProviderType
public interface ScpiFilter extends Instrument {
    /**
     * Runs {@code sending} if the message is allowed.
     *
     * @throws io.sigdock.api.BadInputException if it is refused
     */
    Response send(String message, Supplier<Response> sending);
}
