package io.sigdock.waveform.binary;

import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.waveform.dsp.Choice;
import io.sigdock.waveform.dsp.MarkerFiles;
import io.sigdock.waveform.dsp.Sampled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** I then Q with no header, so that only the file's name or the user can tell the datatype. */
public abstract class RawFormat implements SignalFormat {
    private final String name;
    private final Datatype type;
    private final List<String> extensions;

    RawFormat(String name, String datatype, String... extensions) {
        this.name = name;
        this.type = Datatype.parse(datatype).orElseThrow();
        this.extensions = List.of(extensions);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> extensions() {
        return extensions;
    }

    @Override
    public Sampled open(Path file, LoadOptions options) throws IOException {
        return Choice.among(
                Region.of(file).interleaved(options.quadratureFile().isPresent() ? type.asReal() : type, 1),
                file,
                options);
    }

    /** The generator's own format, with the marker file beside it. */
    @Component(service = SignalFormat.class)
    public static final class Generator extends RawFormat {
        public Generator() {
            super("generator", "ci16_be", ".bin", ".waveform");
        }

        @Override
        public Sampled open(Path file, LoadOptions options) throws IOException {
            Path markers = MarkerFiles.beside(file);
            Sampled signal = super.open(file, options);
            signal = Files.isRegularFile(markers)
                    ? signal.marked(Optional.of(MarkerFiles.read(markers)))
                            .noting("the markers are taken from " + markers)
                    : signal;
            return options.format().isPresent()
                    ? signal
                    : ByteSniffer.likelyFormat(Region.of(file))
                            .map(likely -> "WARNING: " + file
                                    + " does not look like the generator's big-endian 16-bit integers. If it is "
                                    + likely)
                            .map(signal::noting)
                            .orElse(signal);
        }
    }

    /** What GNU Radio and NumPy's complex64 write. */
    @Component(service = SignalFormat.class)
    public static final class Cf32 extends RawFormat {
        public Cf32() {
            super("cf32", "cf32_le", ".cf32", ".fc32", ".cfile");
        }
    }

    /** NumPy's complex128. */
    @Component(service = SignalFormat.class)
    public static final class Cf64 extends RawFormat {
        public Cf64() {
            super("cf64", "cf64_le", ".cf64", ".fc64");
        }
    }

    /** What most receivers with 12 bits or more write. */
    @Component(service = SignalFormat.class)
    public static final class Cs16 extends RawFormat {
        public Cs16() {
            super("cs16", "ci16_le", ".cs16", ".sc16");
        }
    }

    /** What a HackRF writes. */
    @Component(service = SignalFormat.class)
    public static final class Cs8 extends RawFormat {
        public Cs8() {
            super("cs8", "ci8", ".cs8", ".sc8");
        }
    }

    /** What an RTL-SDR writes. */
    @Component(service = SignalFormat.class)
    public static final class Cu8 extends RawFormat {
        public Cu8() {
            super("cu8", "cu8", ".cu8");
        }
    }
}
