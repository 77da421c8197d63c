package io.sigdock.cli.scpi;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Completes SCPI headers, a mnemonic at a time. */
final class ScpiHeaderCompleter {
    private ScpiHeaderCompleter() {}

    /** The completions of the typed word. {@code commands} are in the manual's notation, with capitals for short forms. */
    static List<String> complete(String word, List<String> commands) {
        String header = word.substring(word.lastIndexOf(';') + 1).replaceFirst("^:", "");
        String[] typed = header.split(":", -1);
        String last = typed[typed.length - 1];
        String kept = word.substring(0, word.length() - last.length());
        Set<String> choices = new TreeSet<>();
        for (String command : commands) {
            String[] nodes = command.replaceFirst("^:", "").split(":", -1);
            int at = typed.length - 1;
            if (nodes.length > at
                    && IntStream.range(0, at).allMatch(n -> spells(typed[n], nodes[n]))
                    && nodes[at].regionMatches(true, 0, last, 0, last.length())) {
                choices.add(kept + nodes[at] + (nodes.length > typed.length ? ":" : ""));
            }
        }
        return List.copyOf(choices);
    }

    private static boolean spells(String typed, String mnemonic) {
        return typed.equalsIgnoreCase(mnemonic) || typed.equalsIgnoreCase(mnemonic.replaceAll("[a-z]", ""));
    }
}
