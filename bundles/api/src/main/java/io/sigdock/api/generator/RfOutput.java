package io.sigdock.api.generator;

import io.sigdock.api.Instrument;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The RF switch of a generator that sigdock knows, or of any other instrument that takes {@code :OUTP OFF}. */
@ProviderType
public interface RfOutput extends Instrument {
    /** Cancels every earlier on, switches RF off ahead of the queue, and returns only if that was read back. */
    void switchOff();

    /** The same, and returns the output if sigdock knows the model. */
    Optional<OutputState> switchOffAndRead();
}
