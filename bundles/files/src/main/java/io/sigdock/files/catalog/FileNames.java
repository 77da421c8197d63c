package io.sigdock.files.catalog;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Listener;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.files.transfer.TemporaryFiles;
import io.sigdock.support.MessageText;
import io.sigdock.support.SideFiles;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names on a generator, and their local counterparts. */
public final class FileNames {
    static final int MAX_LENGTH = 23;
    private static final Pattern SAFE = Pattern.compile("\\w([\\w .+-]*[\\w+-])?");
    private static final Pattern PREFIXED = Pattern.compile("(.+[:/])([^:/]+)");
    private static final Pattern UNSAFE_LOCALLY =
            Pattern.compile("[^\\w .+()-]|^[. -]|[. ]$|^(?i)(?=(con|prn|aux|nul|com\\d|lpt\\d)(\\.|$)).");

    private FileNames() {}

    /** A file that is about to be made, whose name must suit every model. */
    public static RemoteFile fresh(Directory directory, String name) {
        if (name.length() > MAX_LENGTH) {
            throw new BadInputException("The name " + MessageText.excerpt(name) + " has " + name.length()
                    + " characters. Choose one of " + MAX_LENGTH + " at most.");
        }
        if (TemporaryFiles.isTemporary(name)) {
            throw new BadInputException(
                    "sigdock deletes files named like " + name + " as its own temporary ones. Choose another name.");
        }
        if (!SAFE.matcher(name).matches()) {
            throw new BadInputException(
                    "The name " + MessageText.excerpt(name)
                            + " is not safe on a generator. Use the letters A to Z, digits and _, with . + - or a space only inside.");
        }
        return new RemoteFile(directory, name);
    }

    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** The file's name without its extension, made safe. The listener hears of any change. */
    public static String after(Path file, Listener listener) {
        String stem = stem(file);
        String safe = stem.replaceAll("^-|[^\\w-]", "_");
        safe = safe.substring(0, Math.min(MAX_LENGTH, safe.length()));
        if (!safe.equals(stem)) {
            listener.note("the waveform is named " + safe + ", because " + MessageText.excerpt(stem)
                    + " does not suit a generator; --name chooses another");
        }
        return safe;
    }

    /** True if the user gave no name, and the source's own had to be changed. Another source may get the same. */
    public static boolean isMadeUp(RemoteFile file, Optional<String> given, Path source) {
        return given.isEmpty() && !file.name().equals(stem(source));
    }

    /** As a SCPI parameter. For states and corrections the paths are documented, and the prefixes are not. */
    public static String quoted(RemoteFile file) {
        return Scpi.quote(
                file.directory() == Directory.STATE || file.directory() == Directory.USERFLAT
                        ? file.directory().path().toUpperCase(Locale.ROOT) + file.name()
                        : file.toString());
    }

    /** A waveform's markers and header go with it. */
    public static String deletion(RemoteFile file) {
        return ":MEM:DEL " + quoted(file);
    }

    /** Whether a generator's spelling, with or without its directory, means this file. */
    public static boolean isSpelled(RemoteFile file, String spelling) {
        return Stream.of(file.name(), file.toString(), file.name() + "@" + file.directory(), file.path())
                .anyMatch(spelling::equalsIgnoreCase);
    }

    /** A name from a catalog, which may have its directory before or behind it. */
    static String bare(String listed) {
        Matcher prefixed = PREFIXED.matcher(listed);
        if (prefixed.matches() && Directory.find(prefixed.group(1)).isPresent()) {
            return prefixed.group(2);
        }
        int at = listed.lastIndexOf('@');
        return at > 0 && Directory.find(listed.substring(at + 1)).isPresent() ? listed.substring(0, at) : listed;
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

    /** Where the markers or the header of a local waveform lie. */
    public static Path beside(Path waveform, Directory companion) {
        return SideFiles.withExtension(
                waveform,
                companion == Directory.MKR1 || companion == Directory.NVMKR ? SideFiles.MARKERS : SideFiles.HEADER);
    }
}
