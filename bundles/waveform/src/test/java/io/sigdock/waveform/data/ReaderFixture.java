package io.sigdock.waveform.data;

import io.sigdock.api.data.DataFiles;
import io.sigdock.api.data.FrequencyResponse;
import io.sigdock.api.table.TableOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** The readers, a folder for their files, and the notes that they gave. */
abstract class ReaderFixture {
    final DataFiles files = new DataFileService();
    final List<String> notes = new ArrayList<>();
    final TableOptions options = TableOptions.DEFAULT.withListener(notes::add);

    @TempDir
    Path folder;

    /** A tilde ends a line. */
    Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace("~", "\r\n"));
    }

    String said() {
        return String.join("\n", notes);
    }

    /** Such as {@code 1 GHz -20.0}. */
    static List<String> gains(FrequencyResponse response) {
        return response.points().stream()
                .map(point -> point.frequency() + " "
                        + Math.round(100 * point.gain().db().doubleValue()) / 100.0)
                .toList();
    }
}
