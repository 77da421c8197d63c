package bench;

import io.sigdock.Sigdock;
import io.sigdock.api.waveform.Waveforms;
import java.nio.file.Path;

/** Reads and measures a signal file: {@code Load FILE}. */
public final class Load {
    private Load() {}

    public static void main(String[] arguments) {
        try (Sigdock dock = Sigdock.start()) {
            System.out.println(
                    dock.service(Waveforms.class).load(Path.of(arguments[0])).fileLevels());
        }
    }
}
