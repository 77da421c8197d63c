package io.sigdock.api.spi;

import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads one kind of signal file. Where two formats claim a name or an extension, the higher service ranking wins. */
@ConsumerType
public interface SignalFormat {
    /** What {@code --format} calls it, in lower case. */
    String name();

    /** The endings of file names that mean this format, in lower case and with the dot. */
    List<String> extensions();

    /**
     * Reads what the file says about itself, but not all of its samples. It must follow {@link LoadOptions#signal}.
     * With {@link LoadOptions#quadratureFile}, the file has one value for each sample. sigdock applies the other
     * options. *
     *
     * @throws io.sigdock.api.BadInputException naming the file, what was expected and what was found
     */
    Signal open(Path file, LoadOptions options) throws IOException;
}
