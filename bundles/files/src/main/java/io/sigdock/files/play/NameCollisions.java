package io.sigdock.files.play;

import io.sigdock.api.dialect.SequenceDialect;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.scpi.Answer;
import io.sigdock.files.catalog.BasebandLimits;
import io.sigdock.files.catalog.FileNames;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.support.OverwritePolicy;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the files that a play would replace under a name that sigdock made up, and that so may be another signal's. */
record NameCollisions(GeneratorMemory memory, BasebandLimits baseband) {
    /** Volatile memory is a cache, so a waveform only draws a warning. */
    List<Finding> warnings(Collection<RemoteFile> madeUpNames) {
        return madeUpNames.stream()
                .filter(file -> file.directory() == Directory.WFM1
                        && baseband.catalog().size(file.name()).isPresent())
                .map(
                        file -> new Finding(
                                "replaces",
                                "this replaces " + file
                                        + ", which may have come from another file whose name was shortened alike; --name keeps both"))
                .toList();
    }

    /** Sequences are non-volatile, so replacing one with other steps needs force. */
    void requireOwnSequences(WaveformFileSet fileSet, boolean force) {
        List<RemoteFile> sequences = fileSet.sequences().keySet().stream()
                .filter(file -> fileSet.madeUpNames().contains(file) && exists(file))
                .toList();
        if (!sequences.isEmpty() && !force) {
            OverwritePolicy.requireForce(
                    firstForeign(fileSet, sequences)
                            .map(file -> "This would replace " + file
                                    + ", a stored sequence with other steps whose name was not given"),
                    force,
                    "Choose another name with --name or \"name\", or replace it with --force.");
        }
    }

    private Optional<RemoteFile> firstForeign(WaveformFileSet fileSet, List<RemoteFile> sequences) {
        SequenceDialect dialect = memory.dialect().sequences().orElseThrow();
        RemoteFile top = fileSet.top();
        boolean replacesNamed = !fileSet.madeUpNames().contains(top) && exists(top);
        Map<String, Answer> steps = memory.connection()
                .probeEach(Stream.concat(sequences.stream(), replacesNamed ? Stream.of(top) : Stream.empty())
                        .map(dialect::stepsQuery)
                        .toList());
        // The nested sequences of the one that the user named go with it.
        Predicate<RemoteFile> nested = file -> replacesNamed
                && (!steps.containsKey(dialect.stepsQuery(top))
                        || steps.values().stream()
                                .flatMap(answer -> dialect.parts(answer).stream())
                                .anyMatch(part -> FileNames.areSame(file, part)));
        Predicate<RemoteFile> same = file -> Optional.ofNullable(steps.get(dialect.stepsQuery(file)))
                .filter(answer -> dialect.hasSteps(answer, fileSet.sequences().getOrDefault(file, List.of())))
                .isPresent();
        return sequences.stream().filter(same.or(nested).negate()).findFirst();
    }

    private boolean exists(RemoteFile sequence) {
        return baseband.sequences()
                .flatMap(listing -> listing.size(sequence.name()))
                .isPresent();
    }
}
