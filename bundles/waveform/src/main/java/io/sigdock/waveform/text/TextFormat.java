package io.sigdock.waveform.text;

import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.TextInput;
import io.sigdock.waveform.dsp.SegmentSelector;
import io.sigdock.waveform.dsp.SignalSelector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** One sample a line, after any number of title lines. */
@Component
public final class TextFormat implements SignalFormat {
    static final int MAX_LINE_LENGTH = 65_536;

    @Override
    public String name() {
        return "text";
    }

    @Override
    public List<String> extensions() {
        return List.of(".csv", ".txt", ".tsv");
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        if (SegmentSelector.of("column", options).number().isPresent()) {
            return sniffed(file, options);
        }
        Optional<Signal> row = ComplexRow.open(file);
        if (row.isPresent()) {
            return SignalSelector.among(Map.of("1", row.get()), file, options);
        }
        Optional<Signal> wide = WideTable.open(file, options);
        if (wide.isPresent()) {
            return wide.get();
        }
        return SignalSelector.among(
                Map.of("1", sniffed(file, options)),
                file,
                options.signal(),
                ", or columns by number, as in 2,3 or column2");
    }

    private static Signal sniffed(Path file, LoadOptions options) throws IOException {
        try (TextInput input = TextInput.open(file, MAX_LINE_LENGTH)) {
            return new TextLayoutDetector(file, input, options).sniff();
        }
    }
}
