package io.sigdock.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Guesses which word a mistyped one was meant to be. */
public final class SpellingSuggestions {
    private static final int LONGEST_WORD = 64;

    private SpellingSuggestions() {}

    /** The nearest candidate, if it differs by no more than a typing mistake. */
    public static Optional<String> closest(String typed, Collection<String> candidates) {
        if (typed.length() > LONGEST_WORD) {
            return Optional.empty();
        }
        return candidates.stream()
                .filter(candidate ->
                        distance(typed, candidate) <= (Math.min(typed.length(), candidate.length()) < 5 ? 1 : 2))
                .min(Comparator.comparingInt(candidate -> distance(typed, candidate)));
    }

    /** A sentence that proposes the nearest candidate, or else lists them all. */
    public static String advice(String typed, Collection<String> candidates) {
        return closest(typed, candidates)
                .map(word -> "Did you mean '" + word + "'?")
                .orElseGet(() -> candidates.isEmpty()
                        ? "There is none to choose from."
                        : "Choose from: " + String.join(", ", candidates) + ".");
    }

    // The edit distance. A swap of neighbouring letters counts as one edit, and letter case as none.
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
