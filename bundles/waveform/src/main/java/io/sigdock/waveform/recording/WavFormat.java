package io.sigdock.waveform.recording;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.waveform.binary.Region;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** WAV, RIFX and RF64, with I on the left and Q on the right. Several chunks of samples are joined. */
@Component
public final class WavFormat implements SignalFormat {
    @Override
    public String name() {
        return "wav";
    }

    @Override
    public List<String> extensions() {
        return List.of(".wav", ".rf64");
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        Region whole = Region.of(file);
        String start = whole.headText(12);
        if (!start.matches("(?s)(RIFF|RIFX|RF64|BW64)....WAVE")) {
            throw new BadInputException(
                    file + " does not begin as a WAV file does. Name its real format with --format.");
        }
        return new WavFile(
                        whole.inner(12, 0), start.startsWith("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .signal(options);
    }
}
