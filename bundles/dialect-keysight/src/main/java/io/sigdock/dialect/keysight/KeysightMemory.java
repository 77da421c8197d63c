package io.sigdock.dialect.keysight;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.dialect.MemoryDialect;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capabilities;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.generator.WaveformStorage;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Scpi;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names files as {@code WFM1:name}, and knows the directories of each model. */
final class KeysightMemory implements MemoryDialect {
    private static final Pattern PREFIXED = Pattern.compile("(.+[:/])([^:/]+)");
    private static final Set<Directory> ALWAYS_FITTED = EnumSet.range(Directory.WFM1, Directory.SEQ);

    @Override
    public List<Directory> directories(Capabilities capabilities) {
        List<Directory> all = new ArrayList<>(List.of(Directory.BIN, Directory.USERFLAT, Directory.LIST));
        if (capabilities.has(Capability.REAL_TIME_DATA)) {
            all.add(Directory.BIT);
        }
        if (capabilities.has(Capability.PLAY)) {
            all.addAll(List.of(
                    Directory.FIR,
                    Directory.NVWFM,
                    Directory.NVMKR,
                    Directory.NVHDR,
                    Directory.WFM1,
                    Directory.MKR1,
                    Directory.HDR1,
                    Directory.SEQ));
        }
        all.add(Directory.STATE);
        return all;
    }

    /** Not every model has each of the small directories: an N5181A has no binary files. */
    @Override
    public boolean isAlwaysFitted(Directory directory) {
        return ALWAYS_FITTED.contains(directory);
    }

    @Override
    public String parameter(RemoteFile file) {
        return quoted(file);
    }

    /** For states and corrections the paths are documented, and the prefixes are not. */
    static String quoted(RemoteFile file) {
        return Scpi.quote(
                file.directory() == Directory.STATE || file.directory() == Directory.USERFLAT
                        ? file.directory().path().toUpperCase(Locale.ROOT) + file.name()
                        : file.toString());
    }

    @Override
    public boolean isSameFile(RemoteFile file, String reply) {
        return Stream.of(file.name(), file.toString(), file.name() + "@" + file.directory(), file.path())
                .anyMatch(reply::equalsIgnoreCase);
    }

    @Override
    public String catalogQuery(CommandSet commands, Directory directory) {
        return commands.query(
                CommandKey.CATALOG, Scpi.quote((directory == Directory.BIN ? "BINARY" : directory) + ":"));
    }

    @Override
    public Listing parseCatalog(Directory directory, Answer reply) {
        Listing listed = MemoryDialect.super.parseCatalog(directory, reply);
        List<Listing.Entry> entries = listed.entries().stream()
                .map(entry -> new Listing.Entry(withoutDirectory(entry.name()), entry.bytes()))
                .toList();
        return new Listing(directory, listed.usedBytes(), listed.freeBytes(), entries);
    }

    /** A catalog may give a file's directory before or after its name. */
    private static String withoutDirectory(String listed) {
        Matcher prefixed = PREFIXED.matcher(listed);
        if (prefixed.matches() && Directory.find(prefixed.group(1)).isPresent()) {
            return prefixed.group(2);
        }
        int at = listed.lastIndexOf('@');
        return at > 0 && Directory.find(listed.substring(at + 1)).isPresent() ? listed.substring(0, at) : listed;
    }

    /** An ESG or a PSG reads a waveform back only if it was sent as unprotected. */
    @Override
    public Batch download(CommandSet commands, Model model, RemoteFile file, Block data) {
        Directory directory = file.directory();
        boolean protects = model.widest(Trait.WAVEFORM_STORAGE)
                .map(WaveformStorage::protectsDownloads)
                .orElse(false);
        boolean unprotected = directory == Directory.SWFM1
                || directory == Directory.SNVWFM
                || (protects && directory.holdsWaveforms());
        return unprotected
                ? Batch.of(":MEM:DATA:UNPR " + quoted(file) + ",", data)
                : MemoryDialect.super.download(commands, model, file, data);
    }
}
