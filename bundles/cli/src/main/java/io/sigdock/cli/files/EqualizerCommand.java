package io.sigdock.cli.files;

import io.sigdock.api.BadInputException;
import io.sigdock.api.data.Equalizer;
import io.sigdock.api.data.Fir;
import io.sigdock.api.data.FrequencyResponse;
import io.sigdock.api.data.UserData;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.spi.Invocation;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.StandardError;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock data equalizer}. */
@CommandLine.Command(
        name = "equalizer",
        sortOptions = false,
        description = "Designs an MXG's equalization filter from a measured response, and stores it.")
final class EqualizerCommand extends DataCommand.Storing {
    private static final Frequency USUAL_SPAN = Frequency.mhz(100);

    @Parameters(
            index = "2",
            paramLabel = "FILE",
            description = "A Touchstone file, or a CSV file or workbook of frequency, gain in dB and perhaps phase.")
    private Path file;

    @Option(
            names = {"--centre", "--center"},
            paramLabel = "FREQ",
            description = "The carrier; by default the middle of the file.")
    private @Nullable Frequency centre;

    @Option(
            names = "--span",
            paramLabel = "FREQ",
            description = "The band to flatten; by default all that the file has, up to 100MHz.")
    private @Nullable Frequency span;

    @Option(names = "--taps", paramLabel = "N", description = "Up to 256 (default 255).")
    private int taps = 255;

    @Option(names = "--max-gain", paramLabel = "DB", description = "How far a dip is lifted at most (default 10dB).")
    private String maxGain = "10dB";

    @Option(names = "--plot", paramLabel = "OUT", description = "Draw before and after into a .png or .svg file.")
    private @Nullable Path plot;

    @Option(names = "--use", description = "Select it, and switch equalization on.")
    private boolean use;

    @Option(names = "--force", description = "Use a reflection that --column names.")
    private boolean force;

    @Mixin
    private final ResponseOptions table = new ResponseOptions();

    @Override
    Function<UserData, RemoteFile> prepare(Invocation invocation, Report report) {
        FrequencyResponse response =
                files(invocation).readResponse(file, table.options(invocation).withForce(force));
        double low = response.range().min().hertz().doubleValue();
        double high = response.range().max().hertz().doubleValue();
        if (centre == null && low > 0 && high - low > 250e6) {
            throw new BadInputException(
                    file + " covers " + response.range() + ". Say where the carrier is, as in --centre 2.4GHz.");
        }
        Frequency carrier = centre != null ? centre : Frequency.hz(low < 0 ? 0 : (low + high) / 2);
        double room = 2
                * Math.min(
                        carrier.hertz().doubleValue() - low,
                        high - carrier.hertz().doubleValue());
        Frequency band = span != null ? span : Collections.min(List.of(USUAL_SPAN, Frequency.hz(Math.max(1e6, room))));
        Equalizer equalizer =
                files(invocation).design(response, new Equalizer.Goal(carrier, band, taps, Decibels.parse(maxGain)));
        if (band.hertz().doubleValue() < high - low) {
            StandardError.note(
                    invocation.err(),
                    file + " covers " + response.range() + ", of which " + band + " about " + carrier + " is used");
        }
        if (plot != null) {
            equalizer.plot(plot);
        }
        Fir filter = equalizer.filter();
        report.line("Band", band + " about " + carrier)
                .line("Ripple", equalizer.rippleBefore() + " before, " + equalizer.rippleAfter() + " after")
                .line("Filter", taps + " taps, " + equalizer.centreGain() + " at the carrier")
                .field("centreHz", carrier.hertz())
                .field("spanHz", band.hertz())
                .field("rippleBeforeDb", equalizer.rippleBefore().db())
                .field("rippleAfterDb", equalizer.rippleAfter().db())
                .field("centreGainDb", equalizer.centreGain().db())
                .rows(
                        "taps",
                        IntStream.range(0, taps)
                                .mapToObj(n -> new Report()
                                        .field("real", filter.real().get(n))
                                        .field("imaginary", filter.imaginary().get(n)))
                                .toList());
        return data -> DataCommand.selected(use, data.putFir(name, filter), data::useAsEqualizer);
    }
}
