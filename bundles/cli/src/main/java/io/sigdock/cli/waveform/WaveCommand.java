package io.sigdock.cli.waveform;

import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.api.waveform.Analysis;
import io.sigdock.api.waveform.Levels;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.api.waveform.Waveforms;
import io.sigdock.cli.GroupCommand;
import io.sigdock.cli.ParsedCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.StandardError;
import io.sigdock.support.MessageText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock wave} and its subcommands, which need no instrument. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "wave", summary = "Inspect, plot, convert or make a signal file")
@CommandLine.Command(
        name = "sigdock wave",
        description = "Works on signal files, without an instrument.",
        subcommands = {WaveCommand.Info.class, WaveCommand.Plot.class, WaveCommand.Convert.class, WaveMakeCommand.class
        })
public final class WaveCommand extends GroupCommand {
    static final String OUTPUTS =
            "A .bin, .waveform, .sigmf-meta, .csv, .npy, .wav or .cf32 file, which is replaced if it exists.";

    static final String FORCE = "Also replace a .markers or SigMF file that does not belong to OUT alone.";

    static int save(Invocation invocation, Waveform waveform, Path out, boolean force) {
        StandardError.notes(
                invocation.err(), invocation.dock().service(Waveforms.class).save(waveform, out, force));
        new Report()
                .line("Wrote", out.toString())
                .field("file", out.toString())
                .waveform(waveform, waveform.sampleRate())
                .print(invocation);
        return 0;
    }

    @CommandLine.Command(
            name = "info",
            sortOptions = false,
            abbreviateSynopsis = true,
            description = "Measures a file, and shows how it would be played.")
    static final class Info extends ParsedCommand {
        @Parameters(paramLabel = "FILE", description = "The signal file.")
        private Path file;

        @Mixin
        private final SignalOptions signal = new SignalOptions();

        @Override
        public int execute(Invocation invocation) {
            Waveform waveform = signal.load(file, invocation);
            Levels levels = waveform.fileLevels();
            Report report = new Report()
                    .line("Format", waveform.format())
                    .line(
                            "In the file",
                            "peak " + MessageText.number(levels.peak()) + ", RMS " + MessageText.number(levels.rms()))
                    .field("filePeak", levels.peak())
                    .field("fileRms", levels.rms())
                    .field(
                            "centreFrequencyHz",
                            waveform.centreFrequency().map(Frequency::hertz).orElse(null));
            waveform.centreFrequency().ifPresent(centre -> report.line("Recorded at", centre.toString()));
            report.waveform(waveform, waveform.sampleRate());
            Analysis analysis = invocation.dock().service(Waveforms.class).analyse(waveform);
            Optional<Frequency> band = waveform.sampleRate()
                    .map(rate -> new Frequency(rate.hertz()
                            .multiply(BigDecimal.valueOf(analysis.occupiedBandwidth()), new MathContext(3))));
            report.line("DC offset", Report.percent(analysis.dcOffset()) + " of full scale")
                    .line(
                            "Bandwidth",
                            band.map(Frequency::toString)
                                            .orElse(Report.percent(analysis.occupiedBandwidth())
                                                    + " of the sample rate")
                                    + " holds 99% of the power")
                    .line(
                            "Loop jump",
                            Report.percent(analysis.loopJump()) + " of full scale; the largest other step is "
                                    + Report.percent(analysis.largestStep()))
                    .field("dcOffset", analysis.dcOffset())
                    .field("occupiedBandwidthHz", band.map(Frequency::hertz).orElse(null))
                    .field("occupiedShare", analysis.occupiedBandwidth())
                    .field("loopJump", analysis.loopJump())
                    .field("largestStep", analysis.largestStep());
            MemoryEstimate.add(report, invocation, waveform.samples()).print(invocation);
            return 0;
        }
    }

    @CommandLine.Command(
            name = "plot",
            sortOptions = false,
            abbreviateSynopsis = true,
            description = "Draws time, spectrum, constellation and CCDF of a file as it would be played.")
    static final class Plot extends ParsedCommand {
        @Parameters(index = "0", paramLabel = "FILE", description = "The signal file.")
        private Path file;

        @Parameters(index = "1", paramLabel = "OUT", description = "A .png or .svg file.")
        private Path out;

        @Mixin
        private final SignalOptions signal = new SignalOptions();

        @Override
        public int execute(Invocation invocation) {
            invocation
                    .dock()
                    .service(Waveforms.class)
                    .analyse(signal.load(file, invocation))
                    .plot(out);
            new Report()
                    .line("Wrote", out.toString())
                    .field("file", out.toString())
                    .print(invocation);
            return 0;
        }
    }

    @CommandLine.Command(
            name = "convert",
            sortOptions = false,
            abbreviateSynopsis = true,
            description = "Writes a signal in another format. The generator's format is exactly what play would send.")
    static final class Convert extends ParsedCommand {
        @Parameters(index = "0", paramLabel = "IN", description = "The signal file.")
        private Path in;

        @Parameters(index = "1", paramLabel = "OUT", description = OUTPUTS)
        private Path out;

        @Option(names = "--force", description = FORCE)
        private boolean force;

        @Mixin
        private final SignalOptions signal = new SignalOptions();

        @Override
        public int execute(Invocation invocation) {
            return save(invocation, signal.load(in, invocation), out, force);
        }
    }
}
