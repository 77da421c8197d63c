package io.sigdock.waveform.raw;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.LazyBlock;
import io.sigdock.waveform.binary.Datatype;
import io.sigdock.waveform.binary.Region;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.MarkerFiles;
import io.sigdock.waveform.dsp.SignalSelector;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** An ESG E443xB's separate I and Q files: unsigned 14-bit values, with markers 1 and 2 in the top bits of I. */
@Component
public final class E443xbFormat implements SignalFormat {
    private static final int VALUE_BITS = 14;
    private static final int ZERO = 1 << (VALUE_BITS - 1);

    @Override
    public String name() {
        return "e443xb";
    }

    @Override
    public List<String> extensions() {
        return List.of();
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        if (options.quadratureFile().isEmpty()) {
            throw new BadInputException(
                    "An E443xB waveform is two files. Name the I file, and give the Q file with --q.");
        }
        Region words = Region.of(file);
        ComposedSignal signal = SignalSelector.among(words.interleaved(Datatype.of("ri16_be"), 1), file, options)
                .mapped(Signal.Coding.INT16, (iq, samples) -> {
                    for (int n = 0; n < 2 * samples; n += 2) {
                        iq[n] = (((int) iq[n] & (2 * ZERO - 1)) - ZERO) << (Short.SIZE - VALUE_BITS);
                    }
                });
        return signal.marked(Optional.of(new LazyBlock(words.samples(Short.BYTES), () -> {
            DataInputStream in = new DataInputStream(words.open());
            return MarkerFiles.stream(words.length() / Short.BYTES, n -> in.readUnsignedShort() >> VALUE_BITS, in);
        })));
    }
}
