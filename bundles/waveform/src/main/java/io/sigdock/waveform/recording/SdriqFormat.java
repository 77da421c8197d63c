package io.sigdock.waveform.recording;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.waveform.binary.Datatype;
import io.sigdock.waveform.binary.Region;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.SignalSelector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.zip.CRC32;
import org.osgi.service.component.annotations.Component;

/** SDRangel's recording: 32 bytes of header, then 16-bit samples, or 24-bit ones in 32 bits. */
@Component
public final class SdriqFormat implements SignalFormat {
    private static final int HEADER = 32;
    private static final int CHECKED_BYTES = 28;

    @Override
    public String name() {
        return "sdriq";
    }

    @Override
    public List<String> extensions() {
        return List.of(".sdriq");
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        Region whole = Region.of(file);
        ByteBuffer header = whole.first(HEADER, "its header").head(HEADER);
        int bits = header.getInt(20);
        if (bits != 16 && bits != 24) {
            throw new BadInputException(
                    file + " should state 16 or 24 bits a value, but has " + bits
                            + " there. It is damaged, or has an older header. For 16-bit samples, add --format cs16 and --rate.");
        }
        CRC32 checksum = new CRC32();
        checksum.update(header.slice(0, CHECKED_BYTES));
        boolean intact = header.getInt(CHECKED_BYTES) == (int) checksum.getValue();
        // Converters that leave the checksum out write zero.
        if (!intact && header.getInt(CHECKED_BYTES) != 0 && options.sampleRate().isEmpty()) {
            throw new BadInputException(
                    file
                            + " has a header that fails its CRC, so its sample rate cannot be trusted. Copy it again, or give the rate with --rate.");
        }
        ComposedSignal signal = SignalSelector.among(
                        whole.inner(HEADER, 0).interleaved(Datatype.of(bits == 16 ? "ci16_le" : "ci32_le"), 1),
                        file,
                        options)
                .times(bits == 16 ? 1 : 0x1p-23)
                .at(OptionalDouble.of((double) Integer.toUnsignedLong(header.getInt(0))), OptionalDouble.of((double)
                        header.getLong(4)));
        return intact
                ? signal
                : signal.warning("the header of " + file + " fails its CRC. Check the rate and the carrier");
    }
}
