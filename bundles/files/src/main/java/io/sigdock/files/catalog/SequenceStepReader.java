package io.sigdock.files.catalog;

import io.sigdock.api.files.Directory;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Datum;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** Reads the steps of the sequences on a generator. */
public final class SequenceStepReader {
    private SequenceStepReader() {}

    public static String query(RemoteFile sequence) {
        return ":RAD:ARB:SEQ? " + FileNames.quoted(sequence);
    }

    /** None if the generator does not tell. */
    public static List<RemoteFile> parts(Connection connection, RemoteFile sequence) {
        return connection
                .probe(List.of(query(sequence)))
                .map(steps -> parts(steps.answer(0)))
                .orElse(List.of());
    }

    public static List<RemoteFile> parts(Answer steps) {
        return steps.values().stream()
                .map(Datum::string)
                .filter(value -> value.matches("(?i)(WFM1|SEQ):.+"))
                .map(RemoteFile::parse)
                .toList();
    }

    /** The waveforms and sequences that it plays, at any depth, as {@code WFM1:name} in any letter case. */
    static Set<String> allParts(Connection connection, RemoteFile sequence) {
        Set<String> found = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Deque<RemoteFile> open = new ArrayDeque<>(List.of(sequence)); !open.isEmpty(); ) {
            for (RemoteFile part : parts(connection, open.pop())) {
                if (found.add(part.toString()) && part.directory() == Directory.SEQ) {
                    open.push(part);
                }
            }
        }
        return found;
    }

    /** {@code parameters} are the steps as they are sent. */
    public static boolean areSame(Answer steps, String parameters) {
        return plain(steps.text()).equals(plain(parameters));
    }

    private static String plain(String steps) {
        return steps.toUpperCase(Locale.ROOT).replaceAll(",\\s*\\+?", ",").replaceAll(",ALL(?=,|$)", ",M1M2M3M4");
    }
}
