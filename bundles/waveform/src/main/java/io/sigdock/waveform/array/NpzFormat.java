package io.sigdock.waveform.array;

import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.waveform.archive.Archive;
import io.sigdock.waveform.binary.Region;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Named NumPy arrays in a zip archive, as {@code numpy.savez} and {@code savez_compressed} write them. */
@Component
public final class NpzFormat implements SignalFormat {
    @Override
    public String name() {
        return "npz";
    }

    @Override
    public List<String> extensions() {
        return List.of(".npz");
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        Variables variables = new Variables(file);
        for (Map.Entry<String, Region> entry :
                Archive.entries(file, name -> false).entrySet()) {
            String name = entry.getKey().replaceFirst("\\.npy$", "");
            if (NpyHeader.begins(entry.getValue())) {
                add(variables, name, NpyHeader.read(entry.getValue()));
            } else {
                variables.addUnreadable(name, "not a NumPy array");
            }
        }
        return variables.choose(options);
    }

    private static void add(Variables variables, String name, NpyHeader array) {
        if (array.isText() || array.sides().contains(0L)) {
            return;
        }
        if (array.type().isEmpty()) {
            variables.addUnreadable(name, "not plain numbers");
        } else if (array.sides().size() > 2) {
            variables.addUnreadable(name, Variables.MANY_DIMENSIONS);
        } else {
            variables.add(name, array.matrix(), false);
        }
    }
}
