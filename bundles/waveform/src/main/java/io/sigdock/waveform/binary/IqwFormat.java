package io.sigdock.waveform.binary;

import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
        Strand values = new Strand(file, 0, Datatype.parse("rf32_le").orElseThrow());
        return Strand.signal(values, values.every(samples, 1), samples, Signal.Coding.FLOAT)
                .noting("it is read as all I and then all Q; if it was saved with I and Q in turn, add --format cf32");
    }
}
