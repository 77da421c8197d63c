package io.sigdock.api.dialect;

import io.sigdock.api.data.Bits;
import io.sigdock.api.data.Fir;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.scpi.Batch;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** How a family takes bit patterns, PRAM and filters, and selects them. */
@ConsumerType
public interface UserDataDialect {
    /** The bytes that a bit file has before its bits. */
    int bitFileHeaderBytes();

    Batch writeBits(RemoteFile file, Bits bits);

    /** With {@code asList}, the bytes are sent as text in place of a block. */
    Batch writePram(RemoteFile file, byte[] pram, boolean asList);

    /** Why the generator takes no such filter, as sentences. */
    Optional<String> objectionToFilter(Fir filter, Capabilities capabilities);

    /**
     * Writes a filter, and asks for it with one query whose answer ends in the taps.
     *
     * @param taps real and imaginary parts in turn, for a complex filter
     */
    Batch writeFilter(RemoteFile file, Fir filter, double[] taps, Capabilities capabilities);

    /** Selects a bit, binary, PRAM or filter file for the custom format, and asks with one query which is selected. */
    Batch selectInCustomFormat(RemoteFile file);

    /** The same for the payload of a GSM timeslot. */
    Batch selectInGsmSlot(RemoteFile file, int slot);

    /** The same for the equalization filter. */
    Batch selectEqualizer(RemoteFile file);

    /** Switches the equalization filter on, and asks for its state with one query. */
    Batch switchEqualizerOn();
}
