package io.sigdock.launcher;

import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import io.sigdock.support.SpellingSuggestions;
import io.sigdock.support.TextInput;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The bundles that a site runs: one name a line, or {@code *} for all. */
record Profile(String name, Set<String> bundles) {
    private static final String EXTENSION = ".txt";
    private static final int MAX_LINE_LENGTH = 1000;
    private static final Pattern VERSION = Pattern.compile("version\\s+(\\S+)");

    /** From the first config folder that has it. */
    static Profile find(String name, List<Path> configs) throws IOException {
        Map<String, Path> files = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Path folder : configs.stream()
                .map(config -> config.resolve("profiles"))
                .filter(Files::isDirectory)
                .toList()) {
            try (DirectoryStream<Path> each = Files.newDirectoryStream(folder, "*" + EXTENSION)) {
                each.forEach(file ->
                        files.putIfAbsent(String.valueOf(file.getFileName()).replaceFirst("\\.txt$", ""), file));
            }
        }
        Path file = files.get(name);
        if (file == null) {
            throw new BadInputException("There is no profile " + MessageText.excerpt(name) + ". "
                    + SpellingSuggestions.advice(name, files.keySet()));
        }
        return new Profile(name, read(file));
    }

    private static Set<String> read(Path file) {
        Set<String> bundles = new TreeSet<>();
        try (TextInput input = TextInput.open(file, MAX_LINE_LENGTH)) {
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                String text = line.replaceFirst("#.*", "").strip();
                Matcher version = VERSION.matcher(text);
                if (version.matches() && !version.group(1).equals("1")) {
                    throw new BadInputException(
                            input.place()
                                    + ": this sigdock reads profiles of version 1. Use a newer sigdock, or correct the number.");
                }
                if (text.matches("[\\w.-]+|\\*")) {
                    bundles.add(text);
                } else if (!text.isEmpty() && !version.matches()) {
                    throw new BadInputException(input.place() + ": " + MessageText.excerpt(text)
                            + " is not a bundle's name. Write one name a line.");
                }
            }
        } catch (IOException e) {
            throw MessageText.cannot("read", file, e);
        }
        return bundles;
    }

    boolean includes(String bundle) {
        return bundles.contains("*") || bundles.contains(bundle);
    }
}
