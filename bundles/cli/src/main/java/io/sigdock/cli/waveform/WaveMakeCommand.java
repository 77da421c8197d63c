package io.sigdock.cli.waveform;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.waveform.Recipe;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.api.waveform.Waveforms;
import io.sigdock.cli.ParsedCommand;
import io.sigdock.cli.output.StandardError;
import io.sigdock.support.MessageText;
import io.sigdock.support.SpellingSuggestions;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock wave make}. */
@CommandLine.Command(
        name = "make",
        sortOptions = false,
        abbreviateSynopsis = true,
        description =
                "Makes a signal that loops without a jump, at 10 MHz unless --rate says otherwise. The defaults suit the rate.")
final class WaveMakeCommand extends ParsedCommand {
    private static final Map<String, List<String>> KINDS = Map.of(
            "tone",
            List.of("--offset"),
            "multitone",
            List.of("--tones", "--spacing"),
            "chirp",
            List.of("--bandwidth", "--duration"),
            "pulse",
            List.of("--width", "--period", "--edge"),
            "barker",
            List.of("--chips", "--width", "--period"),
            "noise",
            List.of("--bandwidth", "--samples", "--seed"),
            "psk",
            List.of("--order", "--symbol-rate", "--roll-off", "--symbols", "--seed"),
            "qam",
            List.of("--order", "--symbol-rate", "--roll-off", "--symbols", "--seed"));

    @Parameters(
            index = "0",
            paramLabel = "KIND",
            description = "tone, multitone, chirp, pulse, barker, noise, psk or qam.")
    private String kind;

    @Parameters(index = "1", paramLabel = "OUT", description = WaveCommand.OUTPUTS)
    private Path out;

    @Option(names = "--force", description = WaveCommand.FORCE)
    private boolean force;

    @Mixin
    private final ShapeOptions shape = new ShapeOptions();

    @Option(names = "--offset", paramLabel = "FREQ", description = "tone: its distance from the carrier.")
    private @Nullable Frequency offset;

    @Option(names = "--tones", paramLabel = "N", description = "multitone: how many (default 16).")
    private int tones = 16;

    @Option(names = "--spacing", paramLabel = "FREQ", description = "multitone: between neighbours.")
    private @Nullable Frequency spacing;

    @Option(names = "--bandwidth", paramLabel = "FREQ", description = "chirp, noise: the whole band.")
    private @Nullable Frequency bandwidth;

    @Option(names = "--duration", paramLabel = "TIME", description = "chirp: of one sweep.")
    private @Nullable Duration duration;

    @Option(names = "--width", paramLabel = "TIME", description = "pulse: at half height. barker: of one chip.")
    private @Nullable Duration width;

    @Option(names = "--period", paramLabel = "TIME", description = "pulse, barker: from start to start.")
    private @Nullable Duration period;

    @Option(names = "--edge", paramLabel = "TIME", description = "pulse: of each raised-cosine edge (default none).")
    private Duration edge = Duration.ZERO;

    @Option(names = "--chips", paramLabel = "N", description = "barker: 2, 3, 4, 5, 7, 11 or 13 (default).")
    private int chips = 13;

    @Option(names = "--samples", paramLabel = "N", description = "noise: its length (default 65536).")
    private int samples = 65_536;

    @Option(names = "--order", paramLabel = "N", description = "psk: 2 to 16 (default 4). qam: 4 to 1024 (default 16).")
    private @Nullable Integer order;

    @Option(names = "--symbol-rate", paramLabel = "RATE", description = "psk, qam: by default a quarter of the rate.")
    private @Nullable Frequency symbolRate;

    @Option(
            names = "--roll-off",
            paramLabel = "ALPHA",
            description = "psk, qam: of the root-raised cosine (default 0.35).")
    private double rollOff = 0.35;

    @Option(names = "--symbols", paramLabel = "N", description = "psk, qam: how many (default 1024).")
    private int symbols = 1024;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "noise, psk, qam: the same seed gives the same signal (default 1).")
    private long seed = 1;

    @Override
    public int execute(Invocation invocation) {
        List<String> own = KINDS.get(kind.toLowerCase(Locale.ROOT));
        if (own == null) {
            throw new BadInputException("There is no signal " + MessageText.excerpt(kind) + ". "
                    + SpellingSuggestions.advice(kind, new TreeSet<>(KINDS.keySet())));
        }
        for (String word : invocation.arguments()) {
            String option = word.replaceFirst("=.*", "");
            if (!own.contains(option) && KINDS.values().stream().anyMatch(options -> options.contains(option))) {
                throw new BadInputException(
                        option + " means nothing for " + kind + ", which takes " + String.join(", ", own) + ".");
            }
        }
        Frequency rate = shape.options().sampleRate().orElse(Frequency.mhz(10));
        Waveform waveform = invocation
                .dock()
                .service(Waveforms.class)
                .make(recipe(rate.hertz()), shape.options().withSampleRate(rate));
        StandardError.notes(invocation.err(), waveform.notes());
        return WaveCommand.save(invocation, waveform, out, force);
    }

    private Recipe recipe(BigDecimal rate) {
        Recipe.Shaping shaping = new Recipe.Shaping(or(symbolRate, rate, 4), rollOff, symbols, seed);
        return switch (kind.toLowerCase(Locale.ROOT)) {
            case "tone" -> new Recipe.Tone(or(offset, rate, 10));
            case "multitone" -> new Recipe.Multitone(tones, or(spacing, rate, 100));
            case "chirp" -> new Recipe.Chirp(or(bandwidth, rate, 2), or(duration, rate, 1000));
            case "pulse" ->
                new Recipe.Pulse(
                        or(width, rate, 100),
                        period != null ? period : or(width, rate, 100).multipliedBy(10),
                        edge);
            case "barker" ->
                new Recipe.Barker(
                        chips,
                        or(width, rate, 10),
                        period != null ? period : or(width, rate, 10).multipliedBy(100));
            case "noise" -> new Recipe.Noise(or(bandwidth, rate, 2), samples, seed);
            case "psk" -> new Recipe.Psk(Objects.requireNonNullElse(order, 4), shaping);
            default -> new Recipe.Qam(Objects.requireNonNullElse(order, 16), shaping);
        };
    }

    private static Frequency or(@Nullable Frequency given, BigDecimal rate, int divisor) {
        return given != null ? given : new Frequency(rate.divide(BigDecimal.valueOf(divisor)));
    }

    private static Duration or(@Nullable Duration given, BigDecimal rate, int samples) {
        return given != null
                ? given
                : Durations.ofSeconds(BigDecimal.valueOf(samples).divide(rate, 9, RoundingMode.HALF_EVEN));
    }
}
