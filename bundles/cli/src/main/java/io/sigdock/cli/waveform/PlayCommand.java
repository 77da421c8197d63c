package io.sigdock.cli.waveform;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.Launch;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.Playback;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.api.waveform.Playable;
import io.sigdock.api.waveform.Sequence;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.api.waveform.Waveforms;
import io.sigdock.cli.OutputOptions;
import io.sigdock.cli.TransferCommand;
import io.sigdock.cli.output.ProgressBar;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.StandardError;
import io.sigdock.support.EnumParser;
import io.sigdock.support.MessageText;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock play}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "play", summary = "Play a signal file on a generator")
@CommandLine.Command(
        name = "sigdock play",
        sortOptions = false,
        abbreviateSynopsis = true,
        description =
                "Scales a signal file, downloads it, checks it and plays it over and over. RF is off meanwhile, and then returns to the state it was in unless --rf says otherwise.")
public final class PlayCommand extends TransferCommand {
    private static final Pattern ON_GENERATOR =
            Pattern.compile("(?i)(WFM1|NVWFM|SEQ):.*|.*@(WFM1|NVWFM|SEQ)|/user/(bbg1/waveform|waveform|seq)/.*");

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description =
                    "A signal file, a sequence in .json, an encrypted .wfm, or a file on the generator such as NVWFM:name.")
    private String source;

    @Option(
            names = "--freq",
            paramLabel = "FREQ",
            description = "The carrier, such as 2.4GHz, or 'file' for the recording's own.")
    private @Nullable String frequency;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final SignalOptions signal = new SignalOptions();

    @Mixin
    private final PlayerOptions player = new PlayerOptions();

    @Option(names = "--plot", paramLabel = "OUT", description = "Draw what is sent into a .png or .svg file.")
    private @Nullable Path plot;

    @Override
    public int execute(Invocation invocation) {
        if (ON_GENERATOR.matcher(source).matches()) {
            RemoteFile stored = RemoteFile.parse(source);
            return playOpaque(invocation, (target, options) -> target.playStored(stored, options), "as stored");
        }
        Path file = path(source);
        invocation.reads(file);
        if (source.matches("(?i).*\\.wfm") && signal.options().format().isEmpty()) {
            return playOpaque(
                    invocation,
                    (target, options) -> target.playEncrypted(file, options),
                    "encrypted, found in the catalog");
        }
        return source.matches("(?i).*\\.json") ? playSequence(invocation, file) : playSignal(invocation, file);
    }

    private int playSignal(Invocation invocation, Path file) {
        // Checks the options first, so that a mistyped one is reported before a long file is read.
        options(Optional.of(Frequency.hz(0)));
        Waveform waveform = signal.load(file, invocation);
        waveform.sources().forEach(invocation::reads);
        if (waveform.sampleRate().isEmpty()) {
            throw new BadInputException(file + " does not state its sample rate. Give it, as in --rate 10MHz.");
        }
        PlayOptions options = options(waveform.centreFrequency());
        if (plot != null) {
            invocation.dock().service(Waveforms.class).analyse(waveform).plot(plot);
        }
        return play(
                invocation,
                options,
                (target, all) -> target.play(waveform, all),
                MessageText.bytes(waveform.length()) + ", " + checks(options),
                (report, playback) -> report.waveform(waveform, Optional.of(playback.sampleRate())));
    }

    private int playSequence(Invocation invocation, Path file) {
        if (plot != null) {
            throw new BadInputException("A sequence cannot be drawn. Use 'sigdock wave plot' on its files.");
        }
        PlayOptions options = options(Optional.empty()).withSequenceFile(file);
        Sequence sequence = invocation.dock().service(Waveforms.class).loadSequence(file, signal.options());
        waveforms(sequence).distinct().forEach(waveform -> waveform.sources().forEach(invocation::reads));
        waveforms(sequence)
                .distinct()
                .forEach(waveform -> waveform.notes()
                        .forEach(note -> StandardError.note(
                                invocation.err(), waveform.file().getFileName() + ": " + note)));
        return play(
                invocation,
                options,
                (target, all) -> target.play(sequence, all),
                "a sequence of "
                        + MessageText.files(waveforms(sequence).distinct().count()) + ", " + checks(options),
                PlayCommand::clock);
    }

    private static Stream<Waveform> waveforms(Playable part) {
        return part instanceof Sequence.Segment segment
                ? Stream.of(segment.waveform())
                : ((Sequence) part).steps().stream().map(Sequence.Step::part).flatMap(PlayCommand::waveforms);
    }

    private int playOpaque(
            Invocation invocation, BiFunction<WaveformPlayer, PlayOptions, Playback> action, String remark) {
        if (plot != null || signal.needsSamples()) {
            throw new BadInputException(
                    "The samples of " + source
                            + " are out of reach, so it cannot be scaled, marked, converted or drawn. Leave those options out.");
        }
        PlayOptions options = options(Optional.empty());
        return play(
                invocation,
                signal.options().sampleRate().map(options::withSampleRate).orElse(options),
                action,
                remark,
                PlayCommand::clock);
    }

    private PlayOptions options(Optional<Frequency> recorded) {
        return player.with(output.with(
                frequency == null
                        ? null
                        : !frequency.equalsIgnoreCase("file")
                                ? Frequency.parse(frequency)
                                : recorded.orElseThrow(() -> new BadInputException(source
                                        + " does not state a centre frequency. Give one, as in --freq 2.4GHz."))));
    }

    private static String checks(PlayOptions options) {
        return (options.verify() ? "read back and identical" : "size checked in the catalog")
                + (options.store() ? ", stored" : "");
    }

    private static void clock(Report report, Playback playback) {
        report.line("Sample rate", playback.sampleRate().toString())
                .line("Scaling", "runtime scaling " + playback.runtimeScaling() + "%")
                .field("sampleRateHz", playback.sampleRate().hertz())
                .field("runtimeScalingPercent", playback.runtimeScaling());
    }

    private int play(
            Invocation invocation,
            PlayOptions options,
            BiFunction<WaveformPlayer, PlayOptions, Playback> action,
            String remark,
            BiConsumer<Report, Playback> details) {
        try (Connection connection = connect(invocation)) {
            Playback playback;
            try (ProgressBar bar = ProgressBar.on(invocation.err(), MessageText::bytes)) {
                playback = action.apply(connection.as(WaveformPlayer.class), options.withProgress(bar));
            }
            Report report = new Report()
                    .instrument(connection)
                    .line("Waveform", playback.name() + ", " + remark)
                    .field("name", playback.name())
                    .field("verified", playback.verified());
            details.accept(report, playback);
            if (options.launch() != Launch.FREE_RUN) {
                report.line(
                        "Launch",
                        EnumParser.word(options.launch()) + ", on the " + EnumParser.word(options.trigger())
                                + " trigger");
            }
            output.withFindings(report.output(playback.output())).print(invocation);
        }
        return 0;
    }
}
