package io.sigdock.files.catalog;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Listener;
import io.sigdock.api.dialect.MemoryDialect;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.support.MessageText;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** Chooses and checks the names of new files, by sigdock's rules and the family's. */
public record FileNameRules(MemoryDialect dialect) {
    private static final Pattern SAFE = Pattern.compile("\\w([\\w .+-]*[\\w+-])?");

    /** Refuses a name that the generator may not take. */
    public RemoteFile newFile(Directory directory, String name) {
        if (name.length() > dialect.maxNameLength()) {
            throw new BadInputException("The name " + MessageText.excerpt(name) + " has " + name.length()
                    + " characters. Choose one of " + dialect.maxNameLength() + " at most.");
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
        dialect.objectionToName(name).ifPresent(why -> {
            throw new BadInputException("The generator takes no file named " + name + ". " + why);
        });
        return new RemoteFile(directory, name);
    }

    /** A waveform with the name given, or else with its source's name made safe. The listener is told of any change. */
    public RemoteFile newWaveform(Optional<String> given, Path source, Listener listener) {
        return newFile(Directory.WFM1, given.orElseGet(() -> safeName(source, listener)));
    }

    private String safeName(Path file, Listener listener) {
        String stem = FileNames.stem(file);
        String safe = stem.replaceAll("^-|[^\\w-]", "_");
        safe = safe.substring(0, Math.min(dialect.maxNameLength(), safe.length()));
        if (!safe.equals(stem)) {
            listener.note("the waveform is named " + safe + ", because " + MessageText.excerpt(stem)
                    + " does not suit a generator; --name chooses another");
        }
        return safe;
    }

    public boolean allowsTemporaryNames() {
        String name = TemporaryFiles.of(RemoteFile.allIn(Directory.WFM1)).name();
        return name.length() <= dialect.maxNameLength()
                && dialect.objectionToName(name).isEmpty();
    }
}
