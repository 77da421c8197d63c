package io.sigdock.cli.waveform;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Marker;
import io.sigdock.api.waveform.Scale;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that a signal takes whether it is read or made. */
final class ShapeOptions {
    @Option(
            names = "--rate",
            paramLabel = "RATE",
            description = "The sample rate, such as 10MHz, in place of a file's own.")
    private @Nullable Frequency rate;

    @Option(
            names = "--scale",
            paramLabel = "SCALE",
            description =
                    "auto, none, or the largest sample's share of full scale, such as 70%%. The default is none for 16-bit integer files and auto for all others.")
    private @Nullable Scale scale;

    @Option(
            names = "--marker",
            paramLabel = "N=WHERE",
            description =
                    "Set a marker on samples counted from 0, as in 1=0-99,200, or on the signal's bursts: 2=bursts.")
    private List<String> markers = new ArrayList<>();

    LoadOptions options() {
        LoadOptions options = rate == null ? LoadOptions.DEFAULT : LoadOptions.DEFAULT.withSampleRate(rate);
        for (String marker : markers) {
            options = options.withMarker(Marker.parse(marker));
        }
        return scale == null ? options : options.withScale(scale);
    }
}
