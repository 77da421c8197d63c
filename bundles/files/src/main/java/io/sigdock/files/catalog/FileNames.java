package io.sigdock.files.catalog;

import io.sigdock.api.files.Directory;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.support.SideFiles;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Matches names on a generator against patterns, and maps them to and from local names. */
public final class FileNames {
    private static final Pattern UNSAFE_LOCALLY =
            Pattern.compile("[^\\w .+()-]|^[. -]|[. ]$|^(?i)(?=(con|prn|aux|nul|com\\d|lpt\\d)(\\.|$)).");

    private FileNames() {}

    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /**
     * True if the user gave no name, and the source's name had to be changed. Another source may then get the same
     * name.
     */
    public static boolean isMadeUp(RemoteFile file, Optional<String> given, Path source) {
        return given.isEmpty() && !file.name().equals(stem(source));
    }

    /** In any letter case, because generators change it. */
    public static boolean areSame(RemoteFile first, RemoteFile second) {
        return first.directory() == second.directory() && first.name().equalsIgnoreCase(second.name());
    }

    public static boolean isPattern(RemoteFile file) {
        return file.name().matches(".*[*?].*");
    }

    static Predicate<String> matcher(RemoteFile pattern) {
        return Pattern.compile(
                        Pattern.quote(pattern.name().replaceAll("\\*+", "*"))
                                .replace("*", "\\E.*\\Q")
                                .replace("?", "\\E.\\Q"),
                        Pattern.CASE_INSENSITIVE | Pattern.DOTALL)
                .asMatchPredicate();
    }

    /** A name that stays inside a folder on every system. */
    public static String local(String name) {
        return UNSAFE_LOCALLY
                .matcher(name)
                .replaceAll(unsafe -> String.format(
                        Locale.ROOT, "%%%02X", (int) unsafe.group().charAt(0)));
    }

    /** The path of a local waveform's markers or header. */
    public static Path beside(Path waveform, Directory companion) {
        return SideFiles.withExtension(
                waveform,
                companion == Directory.MKR1 || companion == Directory.NVMKR ? SideFiles.MARKERS : SideFiles.HEADER);
    }
}
