package io.sigdock.api;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Tells which bundles this sigdock has. Get it from {@link Dock#service}. */
@ProviderType
public interface Inventory {
    /** Every bundle that is installed, listed in the profile or deployed, whether or not it runs. */
    List<Entry> bundles();

    /** One bundle. */
    @ProviderType
    interface Entry {
        /** The short name that profiles use, such as {@code transport-socket}; a plugin's symbolic name. */
        String name();

        /** Empty for a bundle that could not be read. */
        String version();

        /** True if it comes from the deploy folder. */
        boolean deployed();

        /** The features that it adds, as text for people. */
        String provides();

        /** Why it is not running; empty if it is. */
        Optional<String> problem();
    }
}
