package io.sigdock.waveform.data;

import io.sigdock.api.BadInputException;
import io.sigdock.api.data.FrequencyResponse;
import io.sigdock.api.quantity.Angle;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.table.TableOptions;
import io.sigdock.api.table.TableOptions.Role;
import io.sigdock.support.MessageText;
import io.sigdock.support.TextInput;
import io.sigdock.support.table.TableFiles;
import io.sigdock.waveform.data.TouchstoneHeader.Section;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads one S-parameter from a Touchstone file of version 1 or 2, with any number of ports. */
final class Touchstone {
    private static final int MAX_POINTS = 250_000;
    private static final int MAX_LINE_LENGTH = 1_000_000;
    private static final int NOISE_NUMBERS = 5;
    private static final Pattern NAME = Pattern.compile("(?is).*\\.(?:s([1-9]\\d?)p|snp|ts)");
    private static final Pattern OPTION_LINE =
            Pattern.compile("(?i)\\[version].*|#\\s*[kmg]?hz\\s+[syzhg]\\s+(db|ma|ri)\\b.*");
    private static final Pattern PARAMETER = Pattern.compile("(?i)s(?:(\\d)(\\d)|\\(?(\\d\\d?)[,_](\\d\\d?)\\)?)");
    private static final Pattern INNER_COMMA = Pattern.compile("(?<=\\d),(?=\\d)");
    private static final Pattern BETWEEN_NUMBERS = Pattern.compile("[\\s\\h,;]+");
    private static final Pattern BLANK = Pattern.compile("[\\s;]");

    private final Path file;
    private final TableOptions options;
    private final TouchstoneHeader header;
    private final List<FrequencyResponse.Point> points = new ArrayList<>();
    private final List<String> pending = new ArrayList<>();
    private String parameter = "S21";
    private int place;
    private long noiseLines;

    private Touchstone(Path file, TableOptions options) {
        this.file = file;
        this.options = options;
        Matcher name = NAME.matcher(file.toString());
        header = new TouchstoneHeader(name.matches() && name.group(1) != null ? Integer.parseInt(name.group(1)) : 0);
    }

    /** By its name, or by an option line before its first numbers, as when it was saved as {@code .txt}. */
    static boolean recognizes(Path file) throws IOException {
        if (NAME.matcher(file.toString()).matches()) {
            return true;
        }
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file);
                TextInput start = new TextInput(new ByteArrayInputStream(in.readNBytes(16_384)), "", MAX_LINE_LENGTH)) {
            String line = start.readLine();
            while (line != null && (line.isBlank() || line.strip().startsWith("!"))) {
                line = start.readLine();
            }
            return line != null && OPTION_LINE.matcher(line.strip()).matches();
        }
    }

    static List<FrequencyResponse.Point> read(Path file, TableOptions options) throws IOException {
        TableFiles.requireRoles(options, "A Touchstone file", Role.LEVEL);
        if (options.sheet().isPresent()
                || options.block().isPresent()
                || options.meaning().isPresent()
                || !options.units().isEmpty()) {
            throw new BadInputException(file
                    + " is a Touchstone file, which states its units. Leave out --sheet, --block, --as and --unit.");
        }
        Touchstone reader = new Touchstone(file, options);
        try (TextInput input = TextInput.open(file, MAX_LINE_LENGTH)) {
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                int comment = line.indexOf('!');
                try {
                    reader.take((comment < 0 ? line : line.substring(0, comment))
                            .replace('\u00a0', ' ')
                            .strip()
                            .toUpperCase(Locale.ROOT));
                } catch (BadInputException e) {
                    throw new BadInputException(input.place() + ": " + e.getMessage(), e);
                }
            }
        }
        reader.finish();
        return reader.points;
    }

    private void take(String line) {
        if (line.isEmpty()) {
            return;
        }
        if (header.section == Section.END) {
            throw new BadInputException("there is more after [End]. Keep one measurement in a file.");
        }
        if (line.startsWith("[")) {
            header.takeKeyword(line);
            if (place > 0 && header.section != Section.NOISE && header.section != Section.END) {
                throw new BadInputException("a keyword stands among the points. Keep one measurement in a file.");
            }
        } else if (line.startsWith("#") && header.section != Section.INFORMATION) {
            if (place > 0 && !header.hasOptions) {
                throw new BadInputException("the option line stands after the first point. Move it to the top.");
            }
            header.takeOptions(line);
        } else {
            switch (header.section) {
                case NETWORK -> network(numbers(line));
                case NOISE -> noise(numbers(line));
                case REFERENCE -> header.takeImpedances(line);
                case KEYWORDS -> throw new BadInputException("[Network Data] is missing before the points. Add it.");
                default -> {}
            }
        }
    }

    /** A comma is a decimal mark only in a line that has no point, and has other separators. */
    private static List<String> numbers(String line) {
        boolean decimalCommas =
                line.contains(",") && !line.contains(".") && BLANK.matcher(line).find();
        return List.of(
                BETWEEN_NUMBERS.split(decimalCommas ? INNER_COMMA.matcher(line).replaceAll(".") : line));
    }

    private void network(List<String> numbers) {
        if (place == 0) {
            chooseParameter(numbers.size());
        }
        // In version 1, noise parameters follow the rest, from a frequency that does not rise.
        if (header.ports == 2
                && pending.isEmpty()
                && numbers.size() == NOISE_NUMBERS
                && header.statedPoints < 0
                && !points.isEmpty()
                && frequency(numbers).compareTo(points.get(points.size() - 1).frequency()) <= 0) {
            header.section = Section.NOISE;
            noise(numbers);
            return;
        }
        pending.addAll(numbers);
        if (pending.size() > header.numbersInPoint() || points.size() == MAX_POINTS) {
            throw new BadInputException("a point has " + header.numbersInPoint()
                    + " numbers, and a file 250,000 points at most. Correct this line or the one before.");
        }
        // Only a point's first line has an odd count. Otherwise short lines would add up to a wrong point.
        if (pending.size() > numbers.size()
                && numbers.size() % 2 == 1
                && pending.size() - numbers.size() > 1
                && (pending.size() - numbers.size()) % 2 == 1) {
            throw new BadInputException("a point of " + header.ports + " ports has " + header.numbersInPoint()
                    + " numbers, but the one before this line has fewer. Check the file's extension.");
        }
        if (pending.size() == header.numbersInPoint()) {
            points.add(point());
            pending.clear();
        }
    }

    private Frequency frequency(List<String> numbers) {
        return Frequency.parse(numbers.get(0) + header.unit);
    }

    private FrequencyResponse.Point point() {
        double first = PlainNumber.parse(pending.get(place));
        double second = PlainNumber.parse(pending.get(place + 1));
        if (header.format.equals("RI")) {
            return ResponsePoints.of(frequency(pending), first, second);
        }
        if (header.format.equals("MA") && first < 0) {
            throw new BadInputException(
                    "a magnitude cannot be negative. If the numbers are dB, the option line must say DB.");
        }
        return new FrequencyResponse.Point(
                frequency(pending),
                header.format.equals("DB") ? Decibels.of(first) : ResponsePoints.decibels(first),
                Angle.radians(Math.toRadians(Math.IEEEremainder(second, 360))));
    }

    private void noise(List<String> numbers) {
        if (numbers.size() != NOISE_NUMBERS) {
            throw new BadInputException("a line of noise data has 5 numbers. Correct this line, or the first with 5.");
        }
        noiseLines++;
    }

    private void chooseParameter(int numbersInFirstLine) {
        if (header.ports == 0) {
            header.ports = numbersInFirstLine == 3 ? 1 : 2;
        }
        if (options.column(Role.LEVEL).isEmpty() && header.ports != 2) {
            throw new BadInputException(
                    header.ports == 1
                            ? "it has one port, and so holds a reflection. Save the path as .s2p, or if this is its"
                                    + " transmission, add --parameter S11 --force."
                            : "it has " + header.ports + " ports. Choose the path, as in --parameter S21.");
        }
        String choice = options.column(Role.LEVEL).orElse(parameter).strip();
        Matcher ports = PARAMETER.matcher(choice);
        int group = ports.matches() && ports.group(1) != null ? 1 : 3;
        int to = ports.matches() ? Integer.parseInt(ports.group(group)) : 0;
        int from = ports.matches() ? Integer.parseInt(ports.group(group + 1)) : 0;
        if (Math.min(to, from) < 1 || Math.max(to, from) > header.ports) {
            throw new BadInputException("its " + header.ports + " ports have no parameter "
                    + MessageText.excerpt(choice) + ". Write it like S21, or like S12,11 above 9 ports.");
        }
        parameter = choice.toUpperCase(Locale.ROOT);
        if (to == from && !options.forced()) {
            throw new BadInputException(parameter + " is a reflection, and not a path's transmission. Choose one such"
                    + " as S21, or add --force if it is meant.");
        }
        place = header.placeOf(to - 1, from - 1);
    }

    private void finish() {
        if (!pending.isEmpty()) {
            throw new BadInputException(file + " ends with " + pending.size() + " of a point's "
                    + header.numbersInPoint() + " numbers. Check that it was copied whole.");
        }
        if (header.statedPoints >= 0 && header.statedPoints != points.size()) {
            warn("it announces " + MessageText.count(header.statedPoints) + " frequencies, but has "
                    + MessageText.count(points.size()) + ". Check that it was copied whole.");
        }
        if (points.isEmpty()) {
            return;
        }
        if (!header.hasOptions) {
            warn("it has no option line, so it is read as GHz, with linear magnitudes and degrees.");
        }
        header.impedances.stream()
                .filter(ohms -> Math.abs(ohms - 50) > 0.5)
                .findFirst()
                .ifPresent(ohms -> warn("its reference impedance is " + MessageText.number(ohms)
                        + " ohms. It is used as it is, and not converted to the generator's 50 ohms."));
        String others = header.ports == 2
                ? Stream.of("S11", "S21", "S12", "S22")
                        .filter(each -> !each.equals(parameter))
                        .collect(Collectors.joining(", "))
                : "the other " + (header.ports * header.ports - 1) + " parameters";
        options.listener()
                .note(file + ": " + parameter + " is used" + (header.ports == 1 ? "" : "; left out: " + others)
                        + (noiseLines == 0 ? "" : ", and the noise data"));
    }

    private void warn(String problem) {
        options.listener().note("WARNING: " + file + ": " + problem);
    }
}
