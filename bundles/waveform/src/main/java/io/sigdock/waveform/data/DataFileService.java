package io.sigdock.waveform.data;

import io.sigdock.api.Dock;
import io.sigdock.api.data.DataFiles;
import io.sigdock.api.data.Equalizer;
import io.sigdock.api.data.Fir;
import io.sigdock.api.data.FrequencyResponse;
import io.sigdock.api.table.TableOptions;
import io.sigdock.api.table.Workbooks;
import io.sigdock.support.MessageText;
import io.sigdock.support.table.TableFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Hands each kind of file to its reader. */
@Component
public final class DataFileService implements DataFiles {
    private final TableFiles tables;

    @Activate
    public DataFileService(@Reference Dock dock) {
        this(new TableFiles(() -> dock.service(Workbooks.class)));
    }

    /** Without workbooks. */
    public DataFileService() {
        this(TableFiles.TEXT_ONLY);
    }

    public DataFileService(TableFiles tables) {
        this.tables = tables;
    }

    private interface Reading<T> {
        T read() throws IOException;
    }

    private static <T> T from(Path file, Reading<T> reading) {
        try {
            return reading.read();
        } catch (IOException e) {
            throw MessageText.cannot("read", file, e);
        }
    }

    @Override
    public byte[] readPram(Path file) {
        return from(file, () -> PramText.read(file));
    }

    @Override
    public Fir readFir(Path file, int ratio) {
        return readFir(file, ratio, TableOptions.DEFAULT);
    }

    @Override
    public Fir readFir(Path file, int ratio, TableOptions options) {
        return FirTable.read(tables.read(file, options), ratio, options);
    }

    @Override
    public FrequencyResponse readResponse(Path file) {
        return readResponse(file, TableOptions.DEFAULT);
    }

    @Override
    public FrequencyResponse readResponse(Path file, TableOptions options) {
        return response(file, options, false);
    }

    // A caller without options cannot say what a negative loss means, so it gets a warning.
    @Override
    public FrequencyResponse readPath(Path file) {
        return readPath(file, TableOptions.DEFAULT.withForce(true));
    }

    @Override
    public FrequencyResponse readPath(Path file, TableOptions options) {
        return response(file, options, true);
    }

    private FrequencyResponse response(Path file, TableOptions options, boolean setsLevel) {
        List<FrequencyResponse.Point> points = from(
                file,
                () -> Touchstone.recognizes(file)
                        ? Touchstone.read(file, options)
                        : new ResponseTable(tables.read(file, options), options, setsLevel).read());
        return ResponsePoints.ordered(file, points, options);
    }

    @Override
    public Equalizer design(FrequencyResponse response, Equalizer.Goal goal) {
        return new EqualizerDesign(response, goal);
    }
}
