package io.sigdock.files.catalog;

import io.sigdock.api.files.Directory;
import io.sigdock.api.files.RemoteFile;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Reads the steps of the sequences on a generator. */
public final class SequenceStepReader {
    private SequenceStepReader() {}

    /** None if the generator does not report them. */
    public static List<RemoteFile> parts(GeneratorMemory memory, RemoteFile sequence) {
        return memory.dialect()
                .sequences()
                .flatMap(dialect -> memory.connection()
                        .probe(List.of(dialect.stepsQuery(sequence)))
                        .map(steps -> dialect.parts(steps.answer(0))))
                .orElse(List.of());
    }

    /** The waveforms and sequences that it plays, at any depth, as {@code WFM1:name} in any letter case. */
    static Set<String> allParts(GeneratorMemory memory, RemoteFile sequence) {
        Set<String> found = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Deque<RemoteFile> open = new ArrayDeque<>(List.of(sequence)); !open.isEmpty(); ) {
            for (RemoteFile part : parts(memory, open.pop())) {
                if (found.add(part.toString()) && part.directory() == Directory.SEQ) {
                    open.push(part);
                }
            }
        }
        return found;
    }
}
