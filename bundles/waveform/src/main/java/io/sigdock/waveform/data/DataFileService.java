package io.sigdock.waveform.data;

import io.sigdock.api.BadInputException;
import io.sigdock.api.data.DataFiles;
import io.sigdock.api.data.Equalizer;
import io.sigdock.api.data.Fir;
import io.sigdock.api.data.FrequencyResponse;
import io.sigdock.support.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** Hands each kind of file to its reader. */
@Component
public final class DataFileService implements DataFiles {
    private static final Pattern COMPLEX = Pattern.compile("\\(?(.*[\\d.])([+-][\\d.,].*)[ij]\\)?");

    private interface Reading<T> {
        T read() throws IOException;
    }

    private static <T> T from(Path file, Reading<T> reading) {
        try {
            return reading.read();
        } catch (IOException e) {
            throw Words.cannot("read", file, e);
        }
    }

    @Override
    public byte[] readPram(Path file) {
        return from(file, () -> PramText.read(file));
    }

    @Override
    public Fir readFir(Path file, int ratio) {
        NumberTable table = from(
                file,
                () -> NumberTable.read(
                        file,
                        cell -> COMPLEX.matcher(cell.replaceAll("\\s*([+-])\\s+", "$1"))
                                .replaceFirst("$1 $2")));
        boolean complex = table.rows().size() > 1 && table.width() == 2;
        if (table.rows().size() > 1 && table.width() > 2) {
            throw new BadInputException(file + " has " + table.width()
                    + " columns. Give one tap a line, with a second column only for its imaginary part.");
        }
        return new Fir(
                table.rows().size() == 1
                        ? IntStream.range(0, table.width())
                                .mapToObj(n ->
                                        table.column(n, "", NumberTable::plain).get(0))
                                .toList()
                        : table.column(0, "", NumberTable::plain),
                complex ? table.column(1, "", NumberTable::plain) : List.of(),
                ratio);
    }

    @Override
    public FrequencyResponse readResponse(Path file) {
        return response(file, false);
    }

    @Override
    public FrequencyResponse readPath(Path file) {
        return response(file, true);
    }

    private static FrequencyResponse response(Path file, boolean untitledIsLoss) {
        List<FrequencyResponse.Point> points = from(
                file,
                () -> file.toString().matches("(?i).*\\.(s\\d+p|ts)")
                        ? Touchstone.read(file)
                        : ResponseCsv.read(file, untitledIsLoss));
        try {
            return new FrequencyResponse(points.stream()
                    .sorted(Comparator.comparing(FrequencyResponse.Point::frequency))
                    .toList());
        } catch (BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }

    @Override
    public Equalizer design(FrequencyResponse response, Equalizer.Goal goal) {
        return new EqualizerDesign(response, goal);
    }
}
