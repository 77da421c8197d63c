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

    /** Two are equal if the file says the same of them. */
    @ProviderType
    interface Entry {
        String name();

        Address address();

        Optional<Power> maxPower();

        /** The port on which {@code sigdock serve} offers it. */
        OptionalInt share();

        /** The addresses and networks that may use that port. */
        List<String> allowed();

        /** By this entry, whatever has happened to the file since. Only its limits follow the file. */
        Connection connect(ConnectOptions options);
    }
}
