package io.sigdock.waveform.rs;

import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.waveform.binary.Datatype;
import io.sigdock.waveform.binary.Region;
import io.sigdock.waveform.binary.StridedValues;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.SignalSelector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** A Rohde &amp; Schwarz analyzer's floats without a header: all I values, then all Q. */
@Component
public final class IqwFormat implements SignalFormat {
    @Override
    public String name() {
        return "iqw";
    }

    @Override
    public List<String> extensions() {
        return List.of(".iqw");
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        long samples = Region.of(file).samples(2 * Float.BYTES);
        StridedValues values = new StridedValues(Region.of(file), Datatype.of("rf32_le"));
        ComposedSignal signal = StridedValues.signal(values, values.every(samples, 1), samples, Signal.Coding.FLOAT);
        return SignalSelector.among(Map.of("1", signal), file, options)
                .noting("it is read as all I and then all Q; if it was saved with I and Q in turn, add --format cf32");
    }
}
