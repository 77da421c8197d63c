package io.sigdock.waveform;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.spi.SignalWriter;
import io.sigdock.api.waveform.Analysis;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Recipe;
import io.sigdock.api.waveform.Scale;
import io.sigdock.api.waveform.Sequence;
import io.sigdock.api.waveform.Signal;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.api.waveform.Waveforms;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.dsp.IqCombiner;
import io.sigdock.waveform.make.SignalSynthesizer;
import io.sigdock.waveform.plot.WaveformAnalysis;
import io.sigdock.waveform.raw.FileSignature;
import io.sigdock.waveform.write.SignalSaver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Picks the reader or the writer for a file, and calls the other parts of this bundle. */
@Component
public final class WaveformService implements Waveforms {
    private static final Frequency USUAL_RATE = Frequency.mhz(10);

    /** Both from the lowest service ranking to the highest. */
    @Reference
    private volatile List<SignalFormat> formats;

    @Reference
    private volatile List<SignalWriter> writers;

    public WaveformService() {
        this(List.of(), List.of());
    }

    WaveformService(List<SignalFormat> formats, List<SignalWriter> writers) {
        this.formats = formats;
        this.writers = writers;
    }

    @Override
    public Waveform load(Path file, LoadOptions options) {
        SignalFormat format = options.format().map(this::named).orElseGet(() -> byExtension(file));
        Signal first = open(format, file, options);
        Signal signal = options.quadratureFile()
                .<Signal>map(second -> IqCombiner.of(first, open(format, second, options), file + " and " + second))
                .orElse(first);
        try {
            return WaveformPreparer.of(file, format.name(), signal, options);
        } catch (IOException e) {
            throw MessageText.cannot("read", file, e);
        }
    }

    private static Signal open(SignalFormat format, Path file, LoadOptions options) {
        requirePlain(file);
        try {
            return format.open(file, options);
        } catch (IOException e) {
            throw MessageText.cannot("read", file, e);
        }
    }

    private static void requirePlain(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BadInputException(
                    file + " is a folder, a pipe or a device. Give a plain file, because it is read more than once.");
        }
    }

    @Override
    public Sequence loadSequence(Path file, LoadOptions options) {
        requirePlain(file);
        return SequenceReader.read(file, options, this);
    }

    @Override
    public Waveform make(Recipe recipe, LoadOptions options) {
        Frequency rate = options.sampleRate().orElse(USUAL_RATE);
        Path name = Path.of(recipe.getClass().getSimpleName().toLowerCase(Locale.ROOT));
        try {
            return WaveformPreparer.of(
                    name,
                    "made",
                    new SignalSynthesizer(rate).make(recipe),
                    options.withSampleRate(rate).withScale(options.scale().orElse(Scale.AUTO)));
        } catch (IOException e) {
            throw MessageText.cannot("make", name, e);
        }
    }

    @Override
    public Analysis analyse(Waveform waveform) {
        try {
            return WaveformAnalysis.of(waveform);
        } catch (IOException e) {
            throw MessageText.cannot("read", waveform.file(), e);
        }
    }

    @Override
    public List<String> save(Waveform waveform, Path file) {
        return save(waveform, file, false);
    }

    @Override
    public List<String> save(Waveform waveform, Path file, boolean force) {
        SignalWriter writer = writers.stream()
                .filter(each -> claims(each.extensions(), file))
                .reduce((lower, higher) -> higher)
                .orElseThrow(() ->
                        new BadInputException("Cannot tell what to write to " + file + ". End its name with one of "
                                + writers.stream()
                                        .map(each -> each.extensions().get(0))
                                        .sorted()
                                        .collect(Collectors.joining(", "))
                                + "."));
        return SignalSaver.save(writer, waveform, file, force);
    }

    private SignalFormat named(String name) {
        return best(format -> format.name().equalsIgnoreCase(name))
                .orElseThrow(() -> new BadInputException(
                        "There is no format " + MessageText.excerpt(name) + ". Choose from: " + names() + "."));
    }

    private SignalFormat byExtension(Path file) {
        requirePlain(file);
        return best(format -> claims(format.extensions(), file)).orElseGet(() -> byContent(file));
    }

    private SignalFormat byContent(Path file) {
        Optional<FileSignature> signature;
        try {
            signature = FileSignature.of(file);
        } catch (IOException e) {
            throw MessageText.cannot("read", file, e);
        }
        return signature
                .flatMap(FileSignature::format)
                .map(this::named)
                .orElseThrow(() -> new BadInputException(signature
                                .map(known -> known.advice(file))
                                .orElse("Cannot tell the format of " + file + " from its name.")
                        + " If it is one of " + names() + ", say which with --format."));
    }

    private static boolean claims(List<String> extensions, Path file) {
        return extensions.stream().anyMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith);
    }

    private Optional<SignalFormat> best(Predicate<SignalFormat> test) {
        return formats.stream().filter(test).reduce((lower, higher) -> higher);
    }

    private String names() {
        return formats.stream().map(SignalFormat::name).distinct().sorted().collect(Collectors.joining(", "));
    }
}
