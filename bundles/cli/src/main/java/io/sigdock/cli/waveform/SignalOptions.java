package io.sigdock.cli.waveform;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.api.waveform.Waveforms;
import io.sigdock.cli.output.StandardError;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that reads a signal file. */
final class SignalOptions {
    @Mixin
    private final ShapeOptions shape = new ShapeOptions();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "If the extension does not show it: sigmf, cf32, cf64, cs16, cs8, cu16, cu8, text, mat, npy, npz, wav, tdms, blue, sdriq, coco, wv, iqtar, iqw, e443xb, generator or a plugin's.")
    private @Nullable String format;

    @Option(
            names = "--signal",
            paramLabel = "NAME",
            description =
                    "Which part of the file: a variable or a channel, two as in re+im, columns as in 2,3 or column2, or capture2, segment2 or array2.")
    private @Nullable String signal;

    @Option(names = "--q", paramLabel = "FILE", description = "Take Q from this file, and I from the first.")
    private @Nullable Path quadrature;

    @Option(names = "--polar", description = "The values are magnitude, and phase in radians.")
    private boolean polar;

    @Option(names = "--resample", paramLabel = "RATE", description = "Convert the signal to this sample rate.")
    private @Nullable Frequency resampling;

    @Option(
            names = "--markers",
            paramLabel = "FILE",
            description = "Take the markers from a file with a byte or a line for each sample.")
    private @Nullable Path markerFile;

    LoadOptions options() {
        LoadOptions options = shape.options().withPolar(polar);
        options = format == null ? options : options.withFormat(format);
        options = signal == null ? options : options.withSignal(signal);
        options = quadrature == null ? options : options.withQuadratureFile(quadrature);
        options = resampling == null ? options : options.withResampling(resampling);
        return markerFile == null ? options : options.withMarkerFile(markerFile);
    }

    /** True if anything but the rate is asked for, which needs the samples. */
    boolean needsSamples() {
        return polar
                || options().scale().isPresent()
                || !options().markers().isEmpty()
                || Stream.of(format, signal, quadrature, resampling, markerFile).anyMatch(Objects::nonNull);
    }

    Waveform load(Path file, Invocation invocation) {
        Waveform waveform = invocation.dock().service(Waveforms.class).load(file, options());
        StandardError.notes(invocation.err(), waveform.notes());
        return waveform;
    }
}
