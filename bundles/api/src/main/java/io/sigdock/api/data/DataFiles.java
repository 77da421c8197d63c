package io.sigdock.api.data;

import io.sigdock.api.table.TableOptions;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** Reads the files that user data is made from, and designs equalizers. Get it from {@link io.sigdock.api.Dock#service}. */
@ProviderType
public interface DataFiles {
    /** PRAM bytes, from lines of {@code burst BITS [xN]}, {@code idle N} and {@code event}. */
    byte[] readPram(Path file);

    /** Reads one tap from each line, with a second column for complex taps. */
    Fir readFir(Path file, int ratio);

    Fir readFir(Path file, int ratio, TableOptions options);

    /** S21 of a Touchstone file, or a CSV file or a workbook. A column of dB without a title is the gain. */
    FrequencyResponse readResponse(Path file);

    FrequencyResponse readResponse(Path file, TableOptions options);

    /** The same, but a column of dB without a title is the correction, which is the loss. An unclear title is refused. */
    FrequencyResponse readPath(Path file);

    FrequencyResponse readPath(Path file, TableOptions options);

    Equalizer design(FrequencyResponse response, Equalizer.Goal goal);
}
