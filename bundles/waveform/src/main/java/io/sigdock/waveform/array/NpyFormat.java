package io.sigdock.waveform.array;

import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.binary.Region;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.SegmentSelector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** A NumPy array: complex, real, or two real rows or columns. {@code numpy.save} may have put more arrays after it. */
@Component
public final class NpyFormat implements SignalFormat {
    @Override
    public String name() {
        return "npy";
    }

    @Override
    public List<String> extensions() {
        return List.of(".npy");
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        SegmentSelector choice = SegmentSelector.of("array", options);
        NpyHeader array = NpyHeader.read(Region.of(file));
        int count = 1;
        for (; count < choice.number().orElse(1) && NpyHeader.begins(array.rest()); count++) {
            array = NpyHeader.read(array.rest());
        }
        boolean asked = choice.index(count, file).isPresent();
        boolean more = NpyHeader.begins(array.rest());
        ComposedSignal signal = choice.among(array.matrix().signals(""), more ? 2 : 1, file);
        if (asked || array.rest().length() == 0) {
            return signal;
        }
        return signal.warning(
                file + " has " + MessageText.bytes(array.rest().length()) + " behind its first array, left out"
                        + (more ? ". They hold more arrays: " + choice.option(1) + " takes the next" : ""));
    }
}
