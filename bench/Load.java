package bench;

import io.sigdock.Sigdock;
import io.sigdock.api.waveform.Levels;
import io.sigdock.api.waveform.Waveforms;
import java.nio.file.Path;

/** Reads and measures a signal file: {@code Load FILE [alone]}. With the second word it times that step alone. */
public final class Load {
    private Load() {}

    public static void main(String[] arguments) {
        try (Sigdock dock = Sigdock.start()) {
            Waveforms waveforms = dock.service(Waveforms.class);
            long began = System.nanoTime();
            Levels levels = waveforms.load(Path.of(arguments[0])).fileLevels();
            System.out.println(arguments.length > 1 ? "seconds " + (System.nanoTime() - began) / 1e9 : levels);
        }
    }
}
