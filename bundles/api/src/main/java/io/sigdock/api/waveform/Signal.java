package io.sigdock.api.waveform;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.scpi.Block;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** A signal file that a format has opened. It can be read any number of times, and holds nothing open itself. */
@ConsumerType
public interface Signal {
    /** The sample rates that a file may state. */
    Range<Frequency> SAMPLE_RATES = new Range<>(Frequency.hz(0.001), Frequency.ghz(1000));

    /** The type of the values, which decides their full scale. */
    enum Coding {
        /** Full scale is 1. */
        FLOAT,
        /** Full scale is 128. */
        INT8,
        /** DAC counts as they stand. */
        INT16,
        /** Full scale is 2 to the power of 31. */
        INT32,
        /** The file does not say: counts if all values are whole and some lie beyond 1, otherwise floats. */
        UNDECLARED
    }

    /** One pass over the samples. */
    @ConsumerType
    interface Samples extends Closeable {
        /**
         * Reads the next samples, I then Q, in the file's own units. Unsigned values are centred on zero.
         *
         * @return the number of samples, each of two values: at least one, or zero at the end
         */
        int read(double[] iq) throws IOException;
    }

    Coding coding();

    Samples read() throws IOException;

    default Optional<Frequency> sampleRate() {
        return Optional.empty();
    }

    default Optional<Frequency> centreFrequency() {
        return Optional.empty();
    }

    /** A byte for each sample, whose low four bits are markers 1 to 4. */
    default Optional<Block> markers() {
        return Optional.empty();
    }

    /** Notes for the user on how the file was read. They are asked for again after the first pass. */
    default List<String> notes() {
        return List.of();
    }
}
