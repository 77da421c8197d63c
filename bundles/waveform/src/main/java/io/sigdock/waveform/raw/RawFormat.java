package io.sigdock.waveform.raw;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.waveform.binary.Datatype;
import io.sigdock.waveform.binary.Region;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.MarkerFiles;
import io.sigdock.waveform.dsp.SignalSelector;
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
        this.type = Datatype.of(datatype);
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
    public ComposedSignal open(Path file, LoadOptions options) throws IOException {
        ComposedSignal signal = samples(file, options);
        return RecordingTags.of(file).map(tags -> tags.applyTo(signal, options)).orElse(signal);
    }

    final ComposedSignal samples(Path file, LoadOptions options) throws IOException {
        Optional<FileSignature> header = options.format().isPresent() ? Optional.empty() : FileSignature.of(file);
        if (header.isPresent()) {
            throw new BadInputException(
                    header.get().advice(file) + " To take its bytes as samples anyway, add --format " + name + ".");
        }
        ComposedSignal signal = SignalSelector.among(
                Region.of(file).interleaved(options.quadratureFile().isPresent() ? type.asReal() : type, 1),
                file,
                options);
        return options.format().isEmpty() && ByteOrderCheck.isText(Region.of(file))
                ? signal.warning(
                        file + " looks like text, but is read as " + name + ". If it is text, add --format text")
                : signal;
    }

    /** The generator's own format, with the marker file beside it. */
    @Component(service = SignalFormat.class)
    public static final class Generator extends RawFormat {
        public Generator() {
            super("generator", "ci16_be", ".bin", ".waveform");
        }

        @Override
        public ComposedSignal open(Path file, LoadOptions options) throws IOException {
            Path markers = MarkerFiles.beside(file);
            ComposedSignal signal = samples(file, options);
            Optional<Path> side = options.format().isPresent() ? Optional.empty() : RecordingTags.vsaSideFile(file);
            if (side.isPresent()) {
                throw new BadInputException(
                        side.get() + " shows that " + file
                                + " is a recording of the 89600 VSA, which is little-endian. Add --format cs16, or else --format generator.");
            }
            signal = Files.isRegularFile(markers)
                    ? signal.marked(Optional.of(MarkerFiles.read(markers)))
                            .noting("the markers are taken from " + markers)
                    : signal;
            return options.format().isPresent()
                    ? signal
                    : ByteOrderCheck.likelyFormat(Region.of(file))
                            .map(likely -> "WARNING: " + file
                                    + " does not look like the generator's big-endian 16-bit integers. If it is "
                                    + likely)
                            .map(signal::noting)
                            .orElse(signal);
        }
    }

    /** The format of GNU Radio, gqrx, URH and NumPy's complex64. */
    @Component(service = SignalFormat.class)
    public static final class Cf32 extends RawFormat {
        public Cf32() {
            super("cf32", "cf32_le", ".cf32", ".fc32", ".cfile", ".complex", "_fc.raw");
        }
    }

    /** NumPy's complex128. */
    @Component(service = SignalFormat.class)
    public static final class Cf64 extends RawFormat {
        public Cf64() {
            super("cf64", "cf64_le", ".cf64", ".fc64");
        }
    }

    /** The format of most receivers with 12 bits or more. */
    @Component(service = SignalFormat.class)
    public static final class Cs16 extends RawFormat {
        public Cs16() {
            super("cs16", "ci16_le", ".cs16", ".sc16", ".c16", ".complex32s");
        }
    }

    /** Unsigned 16-bit values, which URH can write. */
    @Component(service = SignalFormat.class)
    public static final class Cu16 extends RawFormat {
        public Cu16() {
            super("cu16", "cu16_le", ".cu16", ".complex32u");
        }
    }

    /** What a HackRF writes. */
    @Component(service = SignalFormat.class)
    public static final class Cs8 extends RawFormat {
        public Cs8() {
            super("cs8", "ci8", ".cs8", ".sc8", ".c8", ".complex16s");
        }
    }

    /** What an RTL-SDR writes. */
    @Component(service = SignalFormat.class)
    public static final class Cu8 extends RawFormat {
        public Cu8() {
            super("cu8", "cu8", ".cu8", ".complex16u");
        }
    }
}
