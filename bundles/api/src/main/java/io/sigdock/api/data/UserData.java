package io.sigdock.api.data;

import io.sigdock.api.Instrument;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Settings;
import org.osgi.annotation.versioning.ProviderType;

/** Stores user data, reads it back, and selects it. Selecting switches no modulation format on. */
@ProviderType
public interface UserData extends Instrument {
    RemoteFile putBits(String name, Bits bits);

    /** A pattern that does not fill its last byte is repeated until it does. */
    RemoteFile putBinary(String name, Bits bits);

    /** Stores PRAM. A list is sent as text, for a link that carries no blocks. */
    RemoteFile putPram(String name, byte[] pram, boolean asList);

    RemoteFile putFir(String name, Fir filter);

    /** Selects a bit, binary, PRAM or FIR file for the custom format. */
    void useInCustom(RemoteFile file);

    /** Selects a bit or binary file for a normal GSM timeslot, 0 to 7. */
    void useInGsmSlot(RemoteFile file, int slot);

    /** Selects a FIR file as an MXG's equalization filter, and switches that on. */
    void useAsEqualizer(RemoteFile file);

    /** Stores the corrections that undo a path's loss, as the generator's table too. It refuses while correction is on. */
    RemoteFile putFlatness(String name, FrequencyResponse path);

    /** The same, with RF off meanwhile, and switches correction on. That raises the output, so a site limit needs force. */
    RemoteFile useFlatness(String name, FrequencyResponse path, Settings then);
}
