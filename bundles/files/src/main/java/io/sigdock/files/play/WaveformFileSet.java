package io.sigdock.files.play;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Listener;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.Sequence;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.files.catalog.FileNames;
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
 * @param sequences each with its steps as SCPI parameters, inner ones first
 * @param madeUpNames the files whose names were shortened or numbered, and so are not the user's own
 */
record WaveformFileSet(
        RemoteFile top,
        Map<RemoteFile, Waveform> segments,
        Map<RemoteFile, String> sequences,
        Set<RemoteFile> madeUpNames) {
    static WaveformFileSet of(Waveform waveform, PlayOptions options, Listener listener) {
        RemoteFile file = FileNames.fresh(
                Directory.WFM1, options.name().orElseGet(() -> FileNames.after(waveform.file(), listener)));
        return new WaveformFileSet(
                file,
                Map.of(file, waveform),
                Map.of(),
                FileNames.isMadeUp(file, options.name(), waveform.file()) ? Set.of(file) : Set.of());
    }

    static WaveformFileSet of(Sequence sequence, PlayOptions options, Listener listener) {
        Layout layout = new Layout(listener);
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

    /** {@code M1M3}, or {@code NONE}. */
    static String markerList(Set<Integer> markers) {
        return markers.isEmpty()
                ? "NONE"
                : markers.stream().sorted().map(marker -> "M" + marker).collect(Collectors.joining());
    }

    private static final class Layout {
        private static final Comparator<RemoteFile> ANY_CASE =
                Comparator.comparing(RemoteFile::name, String.CASE_INSENSITIVE_ORDER);
        private final Listener listener;
        private final Map<RemoteFile, Waveform> segments = new TreeMap<>(ANY_CASE);
        private final Map<RemoteFile, String> sequences = new LinkedHashMap<>();
        private final Map<RemoteFile, String> defined = new TreeMap<>(ANY_CASE);

        private final Set<RemoteFile> madeUpNames = new LinkedHashSet<>();

        Layout(Listener listener) {
            this.listener = listener;
        }

        private RemoteFile add(Sequence.Segment segment) {
            Waveform waveform = segment.waveform();
            RemoteFile file = FileNames.fresh(
                    Directory.WFM1, segment.name().orElseGet(() -> FileNames.after(waveform.file(), listener)));
            if (FileNames.isMadeUp(file, segment.name(), waveform.file())) {
                madeUpNames.add(file);
            }
            return claim(segments, file, waveform);
        }

        RemoteFile add(Sequence sequence, String name) {
            List<String> steps = new ArrayList<>();
            for (Sequence.Step step : sequence.steps()) {
                RemoteFile part = step.part() instanceof Sequence nested
                        ? add(nested, nested.name())
                        : add((Sequence.Segment) step.part());
                if (part.directory() == Directory.SEQ
                        && part.name().equals(SequenceNames.nested(sequence.name(), steps.size() + 1))) {
                    madeUpNames.add(part);
                }
                steps.add(FileNames.quoted(part) + "," + step.repeats() + ","
                        + (step.markers().size() == 4 ? "ALL" : markerList(step.markers())));
            }
            RemoteFile file = claim(defined, FileNames.fresh(Directory.SEQ, name), String.join(",", steps));
            sequences.put(file, String.join(",", steps));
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
