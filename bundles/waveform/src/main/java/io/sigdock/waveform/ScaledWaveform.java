package io.sigdock.waveform;

import io.sigdock.api.BadInputException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.waveform.Levels;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Scale;
import io.sigdock.api.waveform.Signal;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.support.MessageText;
import io.sigdock.support.SideFiles;
import io.sigdock.waveform.dsp.ComposedSignal;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A measured signal with its gain and its repeats. */
final class ScaledWaveform implements Waveform {
    private static final int MIN_SAMPLES = 60;
    // The margin covers both the error of our interpolation and the generator's use of another filter.
    private static final double USABLE_RANGE = 0.95;
    private static final double SILENCE = 1e-100;

    private final Path file;
    private final String format;
    private final Signal signal;
    private final SignalMeasurement measured;
    private final LoadOptions options;
    private final Optional<Frequency> sampleRate;
    private final Scale scale;
    private final double gain;
    private final int copies;
    private final boolean scaleWasAsked;
    private final Set<Integer> usedMarkers;

    ScaledWaveform(Path file, String format, Signal signal, SignalMeasurement measured, LoadOptions options)
            throws IOException {
        scaleWasAsked = options.scale().isPresent();
        int bits =
                signal.markers().isPresent() ? MarkerTrack.used(signal.markers().get()) : 0;
        usedMarkers = IntStream.rangeClosed(1, 4)
                .filter(marker -> (bits >> (marker - 1) & 1) != 0)
                .boxed()
                .collect(Collectors.toUnmodifiableSet());
        this.file = file;
        this.format = format;
        this.signal = signal;
        this.measured = measured;
        this.options = options;
        sampleRate = signal.sampleRate();
        scale = options.scale().orElse(signal.coding() == Signal.Coding.INT16 ? Scale.NONE : Scale.AUTO);
        gain = scale.equals(Scale.NONE) ? plainGain() : fittedGain();
        copies = copiesFor(measured.samples());
    }

    private static int copiesFor(long samples) {
        int copies = 1;
        while (copies * samples < MIN_SAMPLES || copies * samples % 2 != 0) {
            copies++;
        }
        return copies;
    }

    private double plainGain() {
        if (measured.counts()) {
            return 1;
        }
        double fullScale = fullScale(signal.coding());
        if (measured.levels().peak() > fullScale) {
            throw new BadInputException(file + " reaches " + measured.levels().peak()
                    + ", beyond the full scale of 1, and would wrap unscaled. Use --scale auto or a percentage.");
        }
        return FULL_SCALE / fullScale;
    }

    static double fullScale(Signal.Coding coding) {
        return switch (coding) {
            case INT8 -> 0x1p7;
            case INT32 -> 0x1p31;
            default -> 1;
        };
    }

    private double fittedGain() {
        Levels levels = measured.levels();
        if (levels.peak() < SILENCE) {
            throw new BadInputException(
                    file + " holds only zeros, which cannot be scaled. If silence is meant, use --scale none.");
        }
        OptionalDouble percent = scale.percent();
        return FULL_SCALE
                * (percent.isPresent()
                        ? percent.getAsDouble() / 100 / levels.peak()
                        : USABLE_RANGE / levels.interpolatedPeak());
    }

    @Override
    public Path file() {
        return file;
    }

    @Override
    public List<Path> sources() {
        if (format.equals("made")) {
            return options.markerFile().stream().toList();
        }
        List<Path> sources = new ArrayList<>(List.of(file));
        options.quadratureFile().ifPresent(sources::add);
        for (Path named : List.copyOf(sources)) {
            sources.addAll(format.equals("generator") ? SideFiles.markersAndHeader(named) : SideFiles.of(named));
        }
        options.markerFile().ifPresent(sources::add);
        return sources.stream().filter(Files::exists).distinct().toList();
    }

    @Override
    public String format() {
        return format;
    }

    @Override
    public Signal signal() {
        return signal;
    }

    @Override
    public Optional<Block> markers() {
        return signal.markers().map(track -> copies == 1 ? track : MarkerTrack.stretched(track, copies, samples()));
    }

    @Override
    public Set<Integer> usedMarkers() {
        return usedMarkers;
    }

    @Override
    public boolean scaleWasAsked() {
        return scaleWasAsked;
    }

    @Override
    public long fileSamples() {
        return measured.samples();
    }

    @Override
    public long samples() {
        return copies * measured.samples();
    }

    @Override
    public Optional<Frequency> sampleRate() {
        return sampleRate;
    }

    @Override
    public Optional<Frequency> centreFrequency() {
        return signal.centreFrequency();
    }

    @Override
    public Optional<Duration> duration() {
        return sampleRate.map(rate -> {
            BigDecimal seconds = BigDecimal.valueOf(samples()).divide(rate.hertz(), 9, RoundingMode.HALF_EVEN);
            return Duration.ofSeconds(
                    seconds.longValue(),
                    seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
        });
    }

    @Override
    public Levels fileLevels() {
        return measured.levels();
    }

    @Override
    public Scale scale() {
        return scale;
    }

    @Override
    public double gain() {
        return gain;
    }

    @Override
    public double activeRms() {
        return levels().rms()
                * Math.sqrt((double) measured.samples() / (double) Math.max(1, measured.samples() - measured.zeros()));
    }

    @Override
    public double dutyCycle() {
        return measured.bursts().dutyCycle();
    }

    @Override
    public Waveform withBurstMarker(int marker) {
        try {
            Optional<Block> track = MarkerTrack.withHold(signal, measured, marker);
            return new ScaledWaveform(file, format, ComposedSignal.of(signal).marked(track), measured, options);
        } catch (IOException e) {
            throw MessageText.cannot("read", file, e);
        }
    }

    @Override
    public int runtimeScaling() {
        // The small addend keeps rounding from turning 100 into 99.
        return (int) Math.max(1, Math.min(100, 100 * USABLE_RANGE / levels().interpolatedPeak() + 1e-6));
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>(signal.notes());
        if (copies > 1) {
            notes.add("the " + MessageText.count(fileSamples()) + " samples are repeated " + copies + " times, to "
                    + MessageText.count(samples()) + ", because a generator needs an even number of at least "
                    + MIN_SAMPLES);
        }
        if (scale.equals(Scale.NONE) && measured.counts() && signal.coding() == Signal.Coding.UNDECLARED) {
            notes.add("the values are whole numbers, and are taken as DAC counts");
        }
        if (levels().interpolatedPeak() > 1.001) {
            notes.add("between samples the signal reaches " + Math.round(100 * levels().interpolatedPeak())
                    + "% of the DAC's range, so it needs a runtime scaling of " + runtimeScaling() + "% or less");
        }
        return List.copyOf(notes);
    }

    @Override
    public long length() {
        return samples() * BYTES_PER_SAMPLE;
    }

    @Override
    public InputStream open() {
        return new DacSampleStream(signal, measured, gain, copies);
    }
}
