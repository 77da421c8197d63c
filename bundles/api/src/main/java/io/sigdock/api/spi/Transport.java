package io.sigdock.api.spi;

import io.sigdock.api.Address;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/** Opens links for one kind of address. Mark the component with {@link SigdockTransport}. */
@ConsumerType
public interface Transport {
    /**
     * Opens a link without sending anything to the instrument. It may be called on several threads at once.
     *
     * @param settings the instrument's transport settings from {@code site.json}
     * @throws IOException with a message that names the cause and the remedy
     * @throws io.sigdock.api.BadInputException if the address or a setting makes no sense
     */
    Link open(Address address, Map<String, String> settings, Duration timeout) throws IOException;

    /**
     * False if this computer lacks a library or a driver for the transport. Another transport for the scheme is then
     * preferred.
     */
    default boolean isUsable() {
        return true;
    }
}
