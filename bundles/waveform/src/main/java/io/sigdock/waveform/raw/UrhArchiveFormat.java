package io.sigdock.waveform.raw;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.waveform.archive.Archive;
import io.sigdock.waveform.binary.Datatype;
import io.sigdock.waveform.binary.Region;
import io.sigdock.waveform.dsp.SignalSelector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Universal Radio Hacker's compressed recording: a tar archive, packed with bzip2, of one file of 32-bit floats. */
@Component
public final class UrhArchiveFormat implements SignalFormat {
    @Override
    public String name() {
        return "coco";
    }

    @Override
    public List<String> extensions() {
        return List.of(".coco");
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        Map<String, Region> entries = Archive.entries(file, name -> false);
        if (entries.isEmpty()) {
            throw new BadInputException(file + " is an empty archive. Save the recording again.");
        }
        return SignalSelector.among(entries, file, options).signal(Datatype.of("cf32_le"));
    }
}
