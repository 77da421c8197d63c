package io.sigdock.api.simulator;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Brings simulated models, which {@code SIM::MODEL} and {@code sigdock sim MODEL} then serve. Where two have the same
 * model, the higher service ranking wins. Keep its figures apart from the driver's, so that a slip in one shows against the
 * other.
 */
@ConsumerType
public interface SimulatedFamily {
    List<String> simulatedModels();

    /**
     * Defines the commands of one new instrument.
     *
     * @param model one of {@link #simulatedModels}
     * @param options the codes that the user chose, in upper case; none for a well-equipped unit
     * @throws io.sigdock.api.BadInputException if the options do not make a whole instrument
     */
    void define(String model, List<String> options, SimulatedInstrument instrument);

    /** The options that a real unit reported, with any that {@link #define} needs besides. */
    default List<String> completeOptions(String model, List<String> reported) {
        return reported;
    }
}
