package io.sigdock.api.files;

import io.sigdock.api.Instrument;
import io.sigdock.api.waveform.Sequence;
import io.sigdock.api.waveform.Waveform;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** The arbitrary waveform player of a vector generator. */
@ProviderType
public interface WaveformPlayer extends Instrument {
    /**
     * Downloads a waveform, checks it against the catalog and plays it repeatedly. Everything that can be refused is
     * refused before the instrument changes. RF is off meanwhile, and stays off after a failure.
     */
    Playback play(Waveform waveform, PlayOptions options);

    default Playback play(Waveform waveform) {
        return play(waveform, PlayOptions.DEFAULT);
    }

    /** The same for each waveform of a sequence. A sequence of the same name is replaced, though it is non-volatile. */
    Playback play(Sequence sequence, PlayOptions options);

    /** Plays a file that is in WFM1, NVWFM or SEQ, as its header says unless the options say otherwise. */
    Playback playStored(RemoteFile file, PlayOptions options);

    /** Sends a Signal Studio file unchanged, for the generator to decrypt, and plays it as its header says. */
    Playback playEncrypted(Path file, PlayOptions options);
}
