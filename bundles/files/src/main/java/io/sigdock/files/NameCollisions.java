package io.sigdock.files;

import io.sigdock.api.files.Directory;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Finding;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Connection;
import io.sigdock.support.OverwritePolicy;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the files that a play would replace under a name that sigdock made up, and that so may be another signal's. */
record NameCollisions(Connection connection, Baseband baseband) {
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
    void requireOwnSequences(Programme programme, boolean force) {
        List<RemoteFile> sequences = programme.sequences().keySet().stream()
                .filter(file -> programme.madeUpNames().contains(file) && exists(file))
                .toList();
        if (!sequences.isEmpty() && !force) {
            OverwritePolicy.requireForce(
                    firstForeign(programme, sequences)
                            .map(file -> "This would replace " + file
                                    + ", a stored sequence with other steps whose name was not given"),
                    force,
                    "Choose another name with --name or \"name\", or replace it with --force.");
        }
    }

    private Optional<RemoteFile> firstForeign(Programme programme, List<RemoteFile> sequences) {
        RemoteFile top = programme.top();
        boolean replacesNamed = !programme.madeUpNames().contains(top) && exists(top);
        Map<String, Answer> steps =
                connection.probeEach(Stream.concat(sequences.stream(), replacesNamed ? Stream.of(top) : Stream.empty())
                        .map(SequenceSteps::query)
                        .toList());
        // The nested sequences of the one that the user named go with it.
        Predicate<RemoteFile> nested = file -> replacesNamed
                && (!steps.containsKey(SequenceSteps.query(top))
                        || steps.values().stream()
                                .flatMap(answer -> SequenceSteps.parts(answer).stream())
                                .anyMatch(part -> Names.isSpelled(file, part.toString())));
        Predicate<RemoteFile> same = file -> Optional.ofNullable(steps.get(SequenceSteps.query(file)))
                .filter(answer ->
                        SequenceSteps.areSame(answer, programme.sequences().getOrDefault(file, "")))
                .isPresent();
        return sequences.stream().filter(same.or(nested).negate()).findFirst();
    }

    private boolean exists(RemoteFile sequence) {
        return baseband.sequences()
                .flatMap(listing -> listing.size(sequence.name()))
                .isPresent();
    }
}
