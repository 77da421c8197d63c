package io.sigdock.files.play;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Listener;
import io.sigdock.api.dialect.SequenceDialect;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.Sequence;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.files.catalog.FileNameRules;
import io.sigdock.files.catalog.FileNames;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.support.SequenceNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * A waveform or a sequence, laid out as the files that a generator needs.
 *
 * @param sequences each with its steps, inner ones first
 * @param madeUpNames the files whose names were shortened or numbered, and so are not the user's own
 */
record WaveformFileSet(
        RemoteFile top,
        Map<RemoteFile, Waveform> segments,
        Map<RemoteFile, List<SequenceDialect.Step>> sequences,
        Set<RemoteFile> madeUpNames) {
    static WaveformFileSet of(Waveform waveform, PlayOptions options, GeneratorMemory memory) {
        RemoteFile file = memory.names()
                .newWaveform(
                        options.name(), waveform.file(), memory.connection().listener());
        return new WaveformFileSet(
                file,
                Map.of(file, waveform),
                Map.of(),
                FileNames.isMadeUp(file, options.name(), waveform.file()) ? Set.of(file) : Set.of());
    }

    static WaveformFileSet of(Sequence sequence, PlayOptions options, GeneratorMemory memory) {
        Layout layout = new Layout(memory.names(), memory.connection().listener());
        RemoteFile top = layout.add(sequence, options.name().orElse(sequence.name()));
        if (options.sequenceFile()
                .filter(source ->
                        SequenceNames.of(source).equals(top.name()) && FileNames.isMadeUp(top, options.name(), source))
                .isPresent()) {
            layout.madeUpNames.add(top);
        }
        return new WaveformFileSet(top, layout.segments, layout.sequences, layout.madeUpNames);
    }

    Frequency sampleRate() {
        Set<Frequency> rates = segments.values().stream()
                .map(waveform -> waveform.sampleRate()
                        .orElseThrow(() -> new BadInputException(
                                waveform.file() + " does not state its sample rate. Give it, as in --rate 10MHz.")))
                .collect(Collectors.toCollection(TreeSet::new));
        if (rates.size() > 1) {
            throw new BadInputException("A sequence plays at one sample rate, but its files have " + rates
                    + ". Convert them with --resample.");
        }
        return rates.iterator().next();
    }

    int runtimeScaling() {
        return segments.values().stream()
                .mapToInt(Waveform::runtimeScaling)
                .min()
                .orElseThrow();
    }

    Set<Integer> usedMarkers() {
        return segments.values().stream()
                .flatMap(waveform -> waveform.usedMarkers().stream())
                .collect(Collectors.toSet());
    }

    Map<String, Long> sizes() {
        return segments.entrySet().stream()
                .collect(Collectors.toMap(
                        segment -> segment.getKey().name(),
                        segment -> segment.getValue().length()));
    }

    private static final class Layout {
        private static final Comparator<RemoteFile> ANY_CASE =
                Comparator.comparing(RemoteFile::name, String.CASE_INSENSITIVE_ORDER);
        private final FileNameRules names;
        private final Listener listener;
        private final Map<RemoteFile, Waveform> segments = new TreeMap<>(ANY_CASE);
        private final Map<RemoteFile, List<SequenceDialect.Step>> sequences = new LinkedHashMap<>();
        private final Map<RemoteFile, List<SequenceDialect.Step>> defined = new TreeMap<>(ANY_CASE);

        private final Set<RemoteFile> madeUpNames = new LinkedHashSet<>();

        Layout(FileNameRules names, Listener listener) {
            this.names = names;
            this.listener = listener;
        }

        private RemoteFile add(Sequence.Segment segment) {
            Waveform waveform = segment.waveform();
            RemoteFile file = names.newWaveform(segment.name(), waveform.file(), listener);
            if (FileNames.isMadeUp(file, segment.name(), waveform.file())) {
                madeUpNames.add(file);
            }
            return claim(segments, file, waveform);
        }

        RemoteFile add(Sequence sequence, String name) {
            List<SequenceDialect.Step> steps = new ArrayList<>();
            for (Sequence.Step step : sequence.steps()) {
                RemoteFile part = step.part() instanceof Sequence nested
                        ? add(nested, nested.name())
                        : add((Sequence.Segment) step.part());
                if (part.directory() == Directory.SEQ
                        && part.name().equals(SequenceNames.nested(sequence.name(), steps.size() + 1))) {
                    madeUpNames.add(part);
                }
                steps.add(new SequenceDialect.Step(part, step.repeats(), step.markers()));
            }
            RemoteFile file = claim(defined, names.newFile(Directory.SEQ, name), steps);
            sequences.put(file, steps);
            return file;
        }

        private static <T> RemoteFile claim(Map<RemoteFile, T> taken, RemoteFile file, T content) {
            if (!taken.computeIfAbsent(file, unused -> content).equals(content)) {
                throw new BadInputException(
                        "Two different parts of the sequence would be named " + file + ". Give one a \"name\".");
            }
            return file;
        }
    }
}
