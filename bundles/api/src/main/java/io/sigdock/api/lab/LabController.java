package io.sigdock.api.lab;

import java.net.URI;
import org.osgi.annotation.versioning.ProviderType;

/** Serves the site's instruments to browsers and programs. Get it from {@link io.sigdock.api.Dock#service}. */
@ProviderType
public interface LabController {
    /** One can run in each sigdock. */
    Server serve(LabOptions options);

    @ProviderType
    interface Server extends AutoCloseable {
        URI url();

        /** Lets the requests under way finish, and leaves the instruments as they are. */
        @Override
        void close();
    }
}
