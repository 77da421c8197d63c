package io.sigdock.api.files;

import io.sigdock.api.BadInputException;
import java.util.regex.Pattern;

/** A file on a generator, whose name cannot break out of a SCPI string, an FTP command or its directory. */
public record RemoteFile(Directory directory, String name) {
    private static final Pattern SAFE = Pattern.compile("(?!\\.+$)[ -~&&[^:@/\\\\\"]]{1,200}");

    public RemoteFile {
        if (!SAFE.matcher(name).matches()) {
            throw new BadInputException("'" + name
                    + "' cannot be the name of a file on a generator. Use printable ASCII without : @ / \\ or quotes.");
        }
    }

    /** Reads {@code WFM1:name}, {@code name@WFM1} or {@code /user/bbg1/waveform/name}. */
    public static RemoteFile parse(String text) {
        int prefix = text.startsWith("/") ? text.lastIndexOf('/') : text.indexOf(':');
        int at = text.lastIndexOf('@');
        if (prefix < 0 && at < 0) {
            throw new BadInputException(
                    "'" + text + "' names no directory. Write it like NVWFM:name, name@NVWFM or /user/waveform/name.");
        }
        return prefix >= 0
                ? new RemoteFile(Directory.parse(text.substring(0, prefix)), text.substring(prefix + 1))
                : new RemoteFile(Directory.parse(text.substring(at + 1)), text.substring(0, at));
    }

    /** Every file of a directory. As a target, it keeps each file's own name. */
    public static RemoteFile allIn(Directory directory) {
        return new RemoteFile(directory, "*");
    }

    /** The same name in another directory. */
    public RemoteFile in(Directory other) {
        return new RemoteFile(other, name);
    }

    public String path() {
        return directory.path() + name;
    }

    @Override
    public String toString() {
        return directory + ":" + name;
    }
}
