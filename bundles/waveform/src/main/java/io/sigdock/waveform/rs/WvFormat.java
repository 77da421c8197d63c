package io.sigdock.waveform.rs;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.binary.Datatype;
import io.sigdock.waveform.binary.Region;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.SegmentSelector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.osgi.service.component.annotations.Component;

/** A Rohde &amp; Schwarz waveform: tags in braces, one of which holds little-endian 16-bit samples. */
@Component
public final class WvFormat implements SignalFormat {
    private static final Datatype TYPE = Datatype.of("ci16_le");

    @Override
    public String name() {
        return "wv";
    }

    @Override
    public List<String> extensions() {
        return List.of(".wv");
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        WvTags tags = new WvTags(Region.of(file));
        Region data = tags.block("WAVEFORM")
                .orElseThrow(
                        () -> new BadInputException(
                                file
                                        + (tags.block("WWAVEFORM").isPresent()
                                                ? " is encrypted for R&S generators. Export it unencrypted."
                                                : " should have a WAVEFORM tag, but has none. It is truncated, or not an R&S waveform.")));
        long found = data.samples(TYPE.sampleBytes());
        double announced = tags.number("SAMPLES").orElse((double) found);
        if (announced > (double) found || announced != Math.rint(announced) || announced < Math.min(1, found)) {
            throw new BadInputException(file + " announces " + MessageText.excerpt(tags.text("SAMPLES"))
                    + " samples, but holds " + MessageText.count(found) + ". Save it again.");
        }
        ComposedSignal signal = chosen(data.first(bytes(announced), "its samples"), tags, options);
        if (announced < (double) found) {
            signal = signal.warning(file + " holds " + MessageText.count(found) + " samples, but announces "
                    + MessageText.count((long) announced) + ". The rest is left out");
        }
        if (tags.waveforms() > 1) {
            signal = signal.warning(file + " holds " + tags.waveforms()
                    + " waveforms, as files that were joined do. Only the last is taken");
        }
        if (tags.unreadBytes() > 0) {
            signal = signal.warning("the last " + MessageText.bytes(tags.unreadBytes()) + " of " + file
                    + " are not tags, and are left out");
        }
        return tags.hasMarkers() ? signal.noting("its markers are not read; --marker sets some") : signal;
    }

    private static ComposedSignal chosen(Region data, WvTags tags, LoadOptions options) {
        Path file = data.file();
        double[] lengths = tags.numbers("MWV_SEGMENT_LENGTH");
        double[] clocks = tags.numbers("MWV_SEGMENT_CLOCK");
        SegmentSelector choice = SegmentSelector.of("segment", options);
        OptionalInt index = choice.index(Math.max(1, lengths.length), file);
        if (index.isPresent() && lengths.length > 0) {
            int n = index.getAsInt();
            return choice.among(segment(data, tags, n).interleaved(TYPE, 1), lengths.length, file)
                    .at(
                            n < clocks.length ? OptionalDouble.of(clocks[n]) : tags.number("CLOCK"),
                            tags.number("FREQUENCY"));
        }
        OptionalDouble clock = DoubleStream.concat(tags.number("CLOCK").stream(), DoubleStream.of(clocks))
                .findFirst();
        ComposedSignal signal =
                choice.among(data.interleaved(TYPE, 1), lengths.length, file).at(clock, tags.number("FREQUENCY"));
        if (tags.text("TYPE").contains("MWV")) {
            signal = signal.noting("its segments are played one after another; " + choice.option(0) + " takes one");
        }
        for (int n = 0; n < clocks.length; n++) {
            Optional<Frequency> own = ComposedSignal.hertz(OptionalDouble.of(clocks[n]));
            if (own.isPresent() && !own.equals(signal.sampleRate())) {
                return signal.warning("segment " + (n + 1) + " of " + file + " has a clock of " + own.get()
                        + ", but all are played at one rate. " + choice.option(n) + " takes it alone");
            }
        }
        return signal;
    }

    private static Region segment(Region data, WvTags tags, int index) {
        double[] starts = tags.numbers("MWV_SEGMENT_START");
        double[] lengths = tags.numbers("MWV_SEGMENT_LENGTH");
        double start = index < starts.length
                ? starts[index]
                : DoubleStream.of(lengths).limit(index).sum();
        String what = "segment " + (index + 1);
        return data.inner(data.first(bytes(start), "the start of " + what).length(), 0)
                .first(bytes(lengths[index]), what);
    }

    private static long bytes(double samples) {
        return (long) (Math.rint(samples) * TYPE.sampleBytes());
    }
}
