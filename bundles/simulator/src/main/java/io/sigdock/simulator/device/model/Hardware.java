package io.sigdock.simulator.device.model;

import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a model has with its options. This table is kept apart from the families' on purpose: a slip in one shows
 * against the other.
 *
 * @param maxClock zero without a baseband generator
 */
public record Hardware(
        String model,
        Series series,
        boolean vector,
        Set<String> options,
        double minHertz,
        double maxHertz,
        double minDbm,
        double maxDbm,
        double maxClock,
        long waveformBytes) {
    public enum Series {
        MXG,
        ESG,
        PSG
    }

    /** {@code tops} lists frequency options with their top in GHz, and {@code fitted} a well-equipped unit's options. */
    private record Row(String model, Series series, boolean vector, String tops, String fitted) {}

    private static final List<Row> MODELS = List.of(
            new Row("N5161A", Series.MXG, false, "503=3 506=6", "506,1EA,UNT,UNU"),
            new Row("N5162A", Series.MXG, true, "503=3 506=6", "506,654,019,403,432,1EA,UNT,UNU"),
            new Row("N5181A", Series.MXG, false, "501=1 503=3 506=6", "506,1EA,UNT,UNU"),
            new Row("N5182A", Series.MXG, true, "503=3 506=6", "506,654,019,403,432,1EA,UNT,UNU"),
            new Row("N5183A", Series.MXG, false, "520=20 532=31.8 540=40", "540,1E1,UNT,UNU"),
            new Row("E4428C", Series.ESG, false, "503=3 506=6", "506,UNJ"),
            new Row("E4438C", Series.ESG, true, "501=1 502=2 503=3 504=4 506=6", "005,403,506,602,UNJ"),
            new Row(
                    "E8257D",
                    Series.PSG,
                    false,
                    "513=13 520=20 521=20 532=31.8 540=40 550=50 567=70",
                    "007,540,1E1,UNT,UNU"),
            new Row("E8257N", Series.PSG, false, "540=40 550=50", "540,1E1,UNT,UNU"),
            new Row("E8267D", Series.PSG, true, "520=20 532=31.8 544=44", "005,403,544,602,UNT,UNU"),
            new Row("E8663B", Series.PSG, false, "503=3.2 509=9", "509,1E1,UNT,UNU"),
            new Row("E8663D", Series.PSG, false, "503=3.2 509=9", "509,1E1,UNT,UNU"));

    public static Hardware of(String model, List<String> chosen) {
        Row row = MODELS.stream()
                .filter(each -> each.model().equalsIgnoreCase(model))
                .findFirst()
                .orElseThrow(() -> new BadInputException("There is no simulated " + MessageText.excerpt(model)
                        + ". Choose from: " + MODELS.stream().map(Row::model).collect(Collectors.joining(", ")) + "."));
        Set<String> options = new TreeSet<>();
        for (String code : chosen.isEmpty() ? List.of(row.fitted().split(",")) : chosen) {
            if (!code.strip().matches("\\w{1,8}")) {
                throw new BadInputException(
                        MessageText.excerpt(code) + " is not an option code. Write codes like 506,654,019.");
            }
            options.add(code.strip().toUpperCase(Locale.ROOT));
        }
        double top = Stream.of(row.tops().split(" "))
                .filter(pair -> options.contains(pair.substring(0, 3)))
                .mapToDouble(pair -> Double.parseDouble(pair.substring(4) + "e9"))
                .max()
                .orElseThrow(() -> new BadInputException("The options of the " + row.model()
                        + " must include a frequency range: " + row.tops().replaceAll("=[\\d.]+", "") + "."));
        double bottom = options.contains("521") ? 10e6 : row.model().equals("E8267D") ? 250e3 : 100e3;
        return new Hardware(
                row.model(),
                row.series(),
                row.vector(),
                options,
                bottom,
                top,
                minDbm(row, options),
                maxDbm(row, options),
                row.vector() ? maxClock(row, options) : 0,
                waveformBytes(row, options));
    }

    /** The usable codes of a real unit's list, with a frequency option if that has none. */
    public static List<String> completed(String model, List<String> reported) {
        List<String> codes = new ArrayList<>(
                reported.stream().filter(code -> code.matches("\\w{1,8}")).toList());
        MODELS.stream()
                .filter(row -> row.model().equalsIgnoreCase(model) && !codes.isEmpty())
                .filter(row -> codes.stream().noneMatch(code -> row.tops().matches("(.* )?" + code + "=.*")))
                .forEach(row -> codes.add(row.tops().replaceAll(".* |=.*", "")));
        return codes;
    }

    private static double minDbm(Row row, Set<String> options) {
        boolean attenuator = options.contains("1E1");
        return switch (row.model()) {
            case "N5183A" -> attenuator ? -130 : -20;
            case "E8267D" -> -130;
            case "E8257D", "E8257N" ->
                !attenuator ? -20 : options.contains("550") || options.contains("567") ? -110 : -135;
            case "E8663B", "E8663D" -> -135;
            default -> row.series() == Series.ESG ? -136 : -144;
        };
    }

    private static double maxDbm(Row row, Set<String> options) {
        return switch (row.series()) {
            case MXG -> row.model().equals("N5183A") ? 30 : options.contains("1EA") ? 23 : 13;
            case ESG -> 20;
            case PSG -> 25;
        };
    }

    private static double maxClock(Row row, Set<String> options) {
        Map<String, Double> clocks = row.series() == Series.MXG
                ? Map.of("651", 30e6, "652", 60e6, "654", 125e6)
                : Map.of("001", 100e6, "002", 100e6, "601", 100e6, "602", 100e6);
        return options.stream()
                .mapToDouble(code -> clocks.getOrDefault(code, 0.0))
                .max()
                .orElse(0);
    }

    private static long waveformBytes(Row row, Set<String> options) {
        if (row.series() == Series.MXG) {
            return options.contains("019") ? 320_000_000 : 40_000_000;
        }
        return 4L * (options.contains("602") ? 67_018_496 : options.contains("002") ? 33_509_120 : 8_377_088);
    }

    public boolean has(String option) {
        return options.contains(option);
    }

    public long storedBytes() {
        return has("005") ? 6_000_000_000L : isMxg() ? 4_000_000_000L : 512_000_000;
    }

    public boolean hasBaseband() {
        return maxClock > 0;
    }

    public boolean hasAttenuator() {
        return !Set.of("N5183A", "E8257D").contains(model) || has("1E1");
    }

    public boolean hasAnalogModulation() {
        return series == Series.ESG || has("UNT");
    }

    public boolean hasPulseModulation() {
        return series == Series.ESG || has("UNU") || has("UNW");
    }

    public boolean hasNoise() {
        return hasBaseband() && has("403");
    }

    public boolean hasPhaseNoise() {
        return hasBaseband() && isMxg() && has("432");
    }

    public boolean isMxg() {
        return series == Series.MXG;
    }
}
