package io.sigdock.waveform.data;

import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The option line and the keywords of a Touchstone file. Lines come in upper case, without their comments. */
final class TouchstoneHeader {
    static final int MAX_PORTS = 99;

    enum Section {
        NETWORK,
        NOISE,
        REFERENCE,
        INFORMATION,
        KEYWORDS,
        END
    }

    int ports;
    String unit = "GHZ";
    String format = "MA";
    Section section = Section.NETWORK;
    boolean hasOptions;
    int statedPoints = -1;
    final List<Double> impedances = new ArrayList<>();

    private List<String> options = List.of();
    private String matrix = "FULL";
    private boolean s21First = true;

    /** {@code ports} is 0 where the file's name does not give it. */
    TouchstoneHeader(int ports) {
        this.ports = ports;
    }

    void takeOptions(String line) {
        List<String> words = Stream.of(
                        line.substring(1).replaceFirst("\\bR(?=\\d)", "R ").split("[\\s,;]+"))
                .filter(word -> !word.isEmpty())
                .toList();
        if (hasOptions && !words.equals(options)) {
            throw new BadInputException("a second option line differs from the first. Keep one measurement in a file.");
        }
        hasOptions = true;
        options = words;
        for (String word : words) {
            if (word.matches("[YZHG]")) {
                throw new BadInputException("it holds " + word + " parameters. Save S parameters.");
            } else if (word.matches("[KMG]?HZ")) {
                unit = word;
            } else if (word.matches("DB|MA|RI")) {
                format = word;
            } else if (word.matches("\\+?\\d+\\.?\\d*(E[-+]?\\d{1,2})?")) {
                impedances.add(PlainNumber.parse(word));
            } else if (!word.matches("S|R|OHMS?|\\(?[-+\\d.].*")) {
                throw new BadInputException("the option " + MessageText.excerpt(word)
                        + " is not understood. The line is like '# GHz S DB R 50'; a comment begins with '!'.");
            }
        }
    }

    void takeKeyword(String line) {
        int close = line.indexOf(']');
        String keyword = line.substring(1, Math.max(1, close)).replace('_', ' ').strip();
        String value = line.substring(close + 1).strip();
        if (section == Section.INFORMATION && !keyword.equals("END INFORMATION")) {
            return;
        }
        section = switch (keyword) {
            case "NETWORK DATA" -> Section.NETWORK;
            case "NOISE DATA" -> Section.NOISE;
            case "REFERENCE" -> Section.REFERENCE;
            case "BEGIN INFORMATION" -> Section.INFORMATION;
            case "END" -> Section.END;
            default -> Section.KEYWORDS;
        };
        switch (keyword) {
            case "NUMBER OF PORTS" -> ports = count(value, MAX_PORTS);
            case "NUMBER OF FREQUENCIES" -> statedPoints = count(value, Integer.MAX_VALUE);
            case "TWO-PORT DATA ORDER" -> s21First = oneOf(value, "12_21|21_12").equals("21_12");
            case "MATRIX FORMAT" -> matrix = oneOf(value, "FULL|LOWER|UPPER");
            case "MIXED-MODE ORDER" ->
                throw new BadInputException("it holds mixed-mode parameters. Save single-ended S parameters.");
            case "REFERENCE" -> {
                impedances.clear();
                takeImpedances(value);
            }
            default -> {}
        }
    }

    void takeImpedances(String line) {
        Stream.of(line.split("\\s+"))
                .filter(word -> !word.isEmpty())
                .map(PlainNumber::parse)
                .forEach(impedances::add);
        if (impedances.size() > MAX_PORTS) {
            throw new BadInputException("[Network Data] is missing before the points. Add it.");
        }
    }

    private static String oneOf(String value, String choices) {
        if (!value.matches(choices)) {
            throw new BadInputException(
                    MessageText.excerpt(value) + " is not one of " + choices.replace("|", ", ") + ".");
        }
        return value;
    }

    private static int count(String value, int most) {
        if (!value.matches("0*[1-9]\\d{0,8}") || Integer.parseInt(value) > most) {
            throw new BadInputException(
                    MessageText.excerpt(value) + " is not a count from 1 to " + MessageText.count(most) + ".");
        }
        return Integer.parseInt(value);
    }

    /** A point's frequency, and two numbers for each parameter. */
    int numbersInPoint() {
        return 1 + (matrix.equals("FULL") ? 2 * ports * ports : ports * (ports + 1));
    }

    /** Where in a point the first number of a parameter is. Ports count from 0. */
    int placeOf(int to, int from) {
        int low = Math.min(to, from);
        int high = Math.max(to, from);
        int pair =
                switch (matrix) {
                    case "LOWER" -> high * (high + 1) / 2 + low;
                    case "UPPER" -> low * ports - low * (low - 1) / 2 + high - low;
                    default -> ports == 2 && s21First ? from * ports + to : to * ports + from;
                };
        return 1 + 2 * pair;
    }
}
