package io.sigdock.api.simulator;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Serves simulated generators to other programs. Get it from {@link io.sigdock.api.Dock#service}. */
@ProviderType
public interface Simulator {
    /** Starts a generator in its preset state or a used one, on a raw socket, VXI-11, HiSLIP and telnet. */
    Server serve(String model, ServeOptions options);

    default Server serve(String model) {
        return serve(model, ServeOptions.DEFAULT);
    }

    /** A simulated generator that is listening. */
    @ProviderType
    interface Server extends AutoCloseable {
        /** One for each protocol, the raw socket's first. */
        List<Address> addresses();

        /** Its FTP server, which has the same memory. Every MXG, ESG and PSG has one. */
        Optional<URI> ftpServer();

        /**
         * The same, for a model that must have one.
         *
         * @throws BadInputException if it has none
         */
        default URI ftp() {
            return ftpServer()
                    .orElseThrow(() -> new BadInputException("This simulated model has no FTP server. Leave out via."));
        }

        /** Where an MXG receives LXI events, by UDP and TCP. */
        Optional<URI> events();

        @Override
        void close();
    }
}
