package io.sigdock.waveform.tdms;

import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.binary.ByteSource;
import io.sigdock.waveform.binary.Datatype;
import io.sigdock.waveform.binary.Region;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.SignalCatalog;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** NI's TDMS: a channel in which I and Q alternate, as NI's RF tools write it, a complex channel, or two real ones. */
@Component
public final class TdmsFormat implements SignalFormat {
    @Override
    public String name() {
        return "tdms";
    }

    @Override
    public List<String> extensions() {
        return List.of(".tdms");
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        Region whole = Region.of(file);
        try (InputStream in = whole.open()) {
            TdmsSegments segments = new TdmsSegments(whole, in);
            long spare = 0;
            while (segments.next()) {
                for (TdmsObject channel : segments.channels()) {
                    TdmsSegments.Runs runs = segments.runs(channel);
                    channel.totalBytes += runs.bytes() * runs.count();
                }
                spare += segments.spareBytes();
            }
            ComposedSignal signal = catalog(whole, segments).choose(options).signal();
            if (segments.unfinished()) {
                signal = signal.warning("the program that wrote " + file + " stopped within its last segment");
            }
            return spare == 0
                    ? signal
                    : signal.warning(MessageText.bytes(spare) + " of " + file
                            + " are left out, because they are not a whole chunk of its channels");
        }
    }

    private static SignalCatalog catalog(Region file, TdmsSegments segments) {
        List<TdmsObject> channels = segments.objects().stream()
                .filter(each ->
                        each.totalBytes > 0 && TdmsType.number(each.type).isPresent())
                .toList();
        boolean oneGroup = channels.stream().map(TdmsObject::group).distinct().count() == 1;
        SignalCatalog catalog = new SignalCatalog(file.file(), "channel");
        for (TdmsObject channel : channels) {
            // A property of the group or of the file holds for each channel that lacks it.
            Stream.of("/'" + channel.group().replace("'", "''") + "'", "/")
                    .flatMap(path -> segments.object(path).stream())
                    .forEach(parent -> parent.properties.forEach(channel.properties::putIfAbsent));
            String name = oneGroup ? channel.channel() : channel.group() + "/" + channel.channel();
            Datatype stored = TdmsType.number(channel.type).orElseThrow();
            Datatype type = alternates(channel) ? stored.asComplex() : stored;
            if (channel.totalBytes % type.sampleBytes() == 0) {
                catalog.add(name, signal(file, channel, type), channel.totalBytes / type.sampleBytes(), false);
            } else {
                catalog.addUnreadable(name, "I and Q in turn, but an odd number of values");
            }
        }
        return catalog;
    }

    private static boolean alternates(TdmsObject channel) {
        String stated = channel.properties.get("NI_RF_WaveformType");
        return stated != null
                ? stated.startsWith("InterleavedIQ")
                : channel.path.matches("/'waveforms'/'(segment\\d+/channel\\d+|Channel \\d+)'");
    }

    private static ComposedSignal signal(Region file, TdmsObject channel, Datatype type) {
        ByteSource source =
                offset -> ByteSource.skipped(new TdmsChannelStream(file, channel.path, type.bytes()), offset);
        ComposedSignal signal = new Region(file.file(), source, 0, channel.totalBytes).signal(type);
        OptionalDouble rate = DoubleStream.concat(
                        channel.number("NI_RF_IQRate").stream(),
                        Stream.of("dt", "wf_increment")
                                .flatMapToDouble(name -> channel.number(name).stream())
                                // LabVIEW's default, for a waveform that was given no timing.
                                .filter(period -> period != 1)
                                .map(period -> 1 / period))
                .findFirst();
        signal = scaled(signal, channel, type).at(rate, OptionalDouble.empty());
        return "true".equals(channel.properties.get("NI_RF_Blanking_Enabled"))
                ? signal.noting("its RF blanking positions are not read; --marker and --blank set some")
                : signal;
    }

    private static ComposedSignal scaled(ComposedSignal signal, TdmsObject channel, Datatype type) {
        List<String> scales = channel.properties.keySet().stream()
                .filter(name -> name.endsWith("_Scale_Type"))
                .toList();
        if (scales.isEmpty() || "scaled".equals(channel.properties.get("NI_Scaling_Status"))) {
            return signal;
        }
        String scale = scales.get(0).replace("Scale_Type", "Linear_");
        OptionalDouble slope = channel.number(scale + "Slope");
        if (scales.size() > 1 || !"Linear".equals(channel.properties.get(scales.get(0))) || slope.isEmpty()) {
            return signal.warning("the channel " + MessageText.excerpt(channel.channel())
                    + " has a scale that is not one straight line. Its raw values are taken");
        }
        double gain = slope.getAsDouble();
        double offset = channel.number(scale + "Y_Intercept").orElse(0) + gain * type.middle();
        return signal.mapped(Signal.Coding.FLOAT, (iq, samples) -> {
            for (int n = 0; n < 2 * samples; n += type.complex() ? 1 : 2) {
                iq[n] = gain * iq[n] + offset;
            }
        });
    }
}
