package io.sigdock.api.waveform;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Reads, makes, measures and saves waveforms. It knows no instrument. Get it from {@link io.sigdock.api.Dock#service}. */
@ProviderType
public interface Waveforms {
    /**
     * Reads a file through once, to check and measure it.
     *
     * @throws io.sigdock.api.BadInputException if it cannot be read, or not be scaled as asked
     */
    Waveform load(Path file, LoadOptions options);

    default Waveform load(Path file) {
        return load(file, LoadOptions.DEFAULT);
    }

    /** Reads a sequence from JSON, and loads each of its files with these options, unless its step has its own. */
    Sequence loadSequence(Path file, LoadOptions options);

    /** Makes a signal at the options' sample rate, or at 10 MHz. */
    Waveform make(Recipe recipe, LoadOptions options);

    Analysis analyse(Waveform waveform);

    /**
     * Writes the format that the name's extension means, whole or not at all. The generator's format and WAV get the
     * DAC counts. Formats of floats get the file's own values, unless a scale was asked for, and then full scale is 1.
     * *
     *
     * @return notes for the user, such as that the sample rate was lost
     */
    List<String> save(Waveform waveform, Path file);

    /** With force, a side file such as {@code .markers} is replaced even if it is not this file's alone. A source never is. */
    List<String> save(Waveform waveform, Path file, boolean force);
}
