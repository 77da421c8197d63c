package io.sigdock.api.generator;

import io.sigdock.api.ConnectOptions;
import io.sigdock.api.scpi.Connection;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** Reaches a PSG with option 007 that an 8757D scalar analyzer controls. Get it from {@link io.sigdock.api.Dock#service}. */
@ProviderType
public interface PassThru {
    /**
     * Switches the generator to SCPI, does the work, and gives it back to the analyzer, even if the work fails.
     *
     * @param analyzer the analyzer's target, usually at GPIB address 16
     * @param passThru the analyzer's pass-thru target, usually at 17
     * @param generatorAddress the generator's address on the analyzer's own bus, usually 19
     */
    void run(String analyzer, String passThru, int generatorAddress, ConnectOptions options, Consumer<Connection> work);
}
