package io.sigdock.api;

import io.sigdock.api.quantity.Power;
import io.sigdock.api.scpi.Connection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.osgi.annotation.versioning.ProviderType;

/** The instruments of {@code site.json}, as it was when it was read. */
@ProviderType
public interface Site {
    List<Entry> instruments();

    /** A warning that the file is missing, where that looks like a mistake. */
    default Optional<String> warning() {
        return Optional.empty();
    }

    /** One instrument. Two entries are equal if their settings in the file are equal. */
    @ProviderType
    interface Entry {
        String name();

        Address address();

        Optional<Power> maxPower();

        /** The port on which {@code sigdock serve} offers it. */
        OptionalInt share();

        /** The addresses and networks that may use that port. */
        List<String> allowed();

        /** Connects with this entry's settings, even if the file has changed since. Only the limits follow the file. */
        Connection connect(ConnectOptions options);
    }
}
