package io.sigdock.api.sweep;

import io.sigdock.api.Instrument;
import io.sigdock.api.Progress;
import io.sigdock.api.generator.OutputState;
import org.osgi.annotation.versioning.ProviderType;

/** The sweeps of a generator. */
@ProviderType
public interface Sweeper extends Instrument {
    /**
     * Checks every point against the limits, loads the sweep with RF off, reads it back and starts it. RF returns to the
     * state it was found in, unless the sweep's settings say otherwise.
     *
     * @return the fixed frequency and level, and the state of RF
     */
    OutputState start(Sweep sweep);

    /**
     * Starts a single sweep and waits for its end, while other threads can use the connection. An untriggered one gets
     * twice the time that it should need. A failure or an interrupt stops it. *
     *
     * @param progress is given points, not bytes
     */
    OutputState run(Sweep sweep, Progress progress);

    /** Stops the sweep, and leaves RF as it is. */
    void stop();

    /** Refuses now what {@link #start} would, and changes nothing. */
    void check(Sweep sweep);
}
