package io.sigdock.api.spi;

import io.sigdock.api.waveform.Signal;
import io.sigdock.api.waveform.Waveform;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/** Writes one kind of signal file. Where two claim an extension, the higher service ranking wins. */
@ConsumerType
public interface SignalWriter {
    /** The endings of file names that mean this format, in lower case and with the dot. */
    List<String> extensions();

    void write(Job job) throws IOException;

    /** One saving of one waveform. */
    @ProviderType
    interface Job {
        Path file();

        Waveform waveform();

        /** One pass over {@link Waveform#fileSamples} values, as a format of floats should hold them. */
        Signal.Samples values() throws IOException;

        /**
         * Opens a file that takes its place only once all have been written. Any other than {@link #file} is a side file,
         * which replaces another signal's only by force.
         */
        OutputStream create(Path file) throws IOException;

        void note(String text);
    }
}
