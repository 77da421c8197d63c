package io.sigdock.waveform.data;

import io.sigdock.api.BadInputException;
import io.sigdock.api.data.FrequencyResponse;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.support.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Reads S21 from a two-port Touchstone file of version 1 or 2. */
final class Touchstone {
    private static final int VALUES = 9;
    private static final int MAX_POINTS = 250_000;

    private final List<FrequencyResponse.Point> points = new ArrayList<>();
    private final List<String> pending = new ArrayList<>();
    private String unit = "GHZ";
    private String form = "MA";
    private int s21 = 3;
    private boolean inData = true;

    private Touchstone() {}

    static List<FrequencyResponse.Point> read(Path file) throws IOException {
        if (!file.toString().matches("(?i).*\\.(s2p|ts)")) {
            throw new BadInputException(file + " is not a two-port file. Save the path as .s2p.");
        }
        Touchstone reader = new Touchstone();
        try (TextInput input = TextInput.open(file, 10_000)) {
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                try {
                    reader.take(line.replaceFirst("!.*", "").strip().toUpperCase(Locale.ROOT));
                } catch (BadInputException e) {
                    throw new BadInputException(input.place() + ": " + e.getMessage(), e);
                }
            }
        }
        if (!reader.pending.isEmpty()) {
            throw new BadInputException(file + " ends with " + reader.pending.size() + " of a point's " + VALUES
                    + " numbers. Check that it was copied whole.");
        }
        return reader.points;
    }

    private void take(String line) {
        if (line.startsWith("#")) {
            Stream.of(line.substring(1).split("\\s+")).forEach(this::option);
        } else if (line.startsWith("[")) {
            if (line.matches("\\[NUMBER OF PORTS]\\s*+(?!2$).*|\\[MATRIX FORMAT]\\s*+(?!FULL).*")) {
                throw new BadInputException("only the full matrix of two ports can be read. Save the path as .s2p.");
            }
            s21 = line.matches("\\[TWO-PORT DATA ORDER]\\s*12_21") ? 5 : s21;
            inData = line.startsWith("[NETWORK DATA]");
        } else if (inData && !line.isEmpty()) {
            data(List.of(line.replaceAll("(?<=\\d),(?=\\d)", line.contains(".") ? " " : ".")
                    .split("[\\s,;]+")));
        }
    }

    private void option(String word) {
        if (word.matches("[YZHG]")) {
            throw new BadInputException("it holds " + word + " parameters. Save S parameters.");
        }
        unit = word.endsWith("HZ") ? word : unit;
        form = word.matches("DB|MA|RI") ? word : form;
    }

    private void data(List<String> numbers) {
        // Noise parameters follow the rest, from a frequency that does not rise.
        if (pending.isEmpty()
                && numbers.size() == 5
                && !points.isEmpty()
                && Frequency.parse(numbers.get(0) + unit)
                                .compareTo(points.get(points.size() - 1).frequency())
                        <= 0) {
            inData = false;
            return;
        }
        pending.addAll(numbers);
        if (pending.size() > VALUES || points.size() == MAX_POINTS) {
            throw new BadInputException("a point has " + VALUES
                    + " numbers, and a file 250,000 points at most. Correct this line or the one before.");
        }
        if (pending.size() == VALUES) {
            double first = NumberTable.plain(pending.get(s21));
            double second = NumberTable.plain(pending.get(s21 + 1));
            double size = form.equals("DB") ? Math.pow(10, Math.min(300, first) / 20) : first;
            Frequency frequency = Frequency.parse(pending.get(0) + unit);
            points.add(
                    form.equals("RI")
                            ? ResponseCsv.point(frequency, first, second)
                            : ResponseCsv.point(
                                    frequency,
                                    size * Math.cos(Math.toRadians(second)),
                                    size * Math.sin(Math.toRadians(second))));
            pending.clear();
        }
    }
}
