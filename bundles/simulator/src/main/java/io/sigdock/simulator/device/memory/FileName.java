package io.sigdock.simulator.device.memory;

import io.sigdock.simulator.scpi.ScpiError;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A file, named in upper case as the generators list it. */
public record FileName(Directory directory, String name) {
    private static final Pattern LEGAL = Pattern.compile("[ -~&&[^:@/,\"]]{1,23}");

    /** Reads {@code WFM1:name}, {@code name@WFM1} or a full path. A bare name is in the directory given. */
    public static FileName parse(String text, Directory usual) {
        int at = text.lastIndexOf('@');
        int prefix = text.startsWith("/") ? text.lastIndexOf('/') : text.indexOf(':');
        Directory directory = at >= 0
                ? Directory.parse(text.substring(at + 1))
                : prefix >= 0 ? Directory.parse(text.substring(0, prefix)) : usual;
        String name = at >= 0 ? text.substring(0, at) : text.substring(prefix + 1);
        if (!LEGAL.matcher(name).matches()) {
            throw badName();
        }
        return new FileName(directory, name.toUpperCase(Locale.ROOT));
    }

    static ScpiError badName() {
        return new ScpiError(-257, "File name error");
    }

    public FileName in(Directory other) {
        return new FileName(other, name);
    }

    public List<FileName> companions() {
        return directory.companions().stream().map(this::in).toList();
    }

    @Override
    public String toString() {
        return directory + ":" + name;
    }
}
