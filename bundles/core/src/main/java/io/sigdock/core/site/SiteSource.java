package io.sigdock.core.site;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Listener;
import io.sigdock.core.gate.LockFolder;
import io.sigdock.support.SpellingSuggestions;
import io.sigdock.support.link.DeferredInterrupt;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Follows {@code site.json}, and keeps the last good site while the file is missing or broken. */
public final class SiteSource {
    private static final String KEPT_SITE = "site";
    private static final long RECENT_NANOS = 100_000_000;

    private final Path file;
    private final HostResolver hosts;
    private final DefaultPorts ports;
    private final LockFolder shared;
    private final String key;
    private String goodText = "";
    private SiteFile good;
    private volatile boolean anyChecksRawScpi;
    private volatile long readAt = System.nanoTime() - RECENT_NANOS;

    /**
     * The site at one moment.
     *
     * @param site the last good one
     * @param mistake why the file cannot be read now
     */
    public record Snapshot(SiteFile site, Optional<BadInputException> mistake, boolean missing) {
        /** The site, unless the file is broken. */
        public SiteFile require() {
            if (mistake.isPresent()) {
                throw mistake.get();
            }
            return site;
        }
    }

    public SiteSource(Path file, HostResolver hosts, DefaultPorts ports, LockFolder shared) {
        this.file = file;
        this.hosts = hosts;
        this.ports = ports;
        this.shared = shared;
        key = file.toAbsolutePath().normalize().toString();
        good = new SiteFile(Map.of(), hosts, ports);
    }

    public Path file() {
        return file;
    }

    /** Reads the file every time, so that a lowered limit holds for a change that is already under way. */
    public synchronized Snapshot read() {
        readAt = System.nanoTime();
        if (Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
            return new Snapshot(good, Optional.empty(), true);
        }
        // An interrupt would close the file, which would then be reported as broken.
        try (DeferredInterrupt interrupt = new DeferredInterrupt()) {
            interrupt.defer();
            String text = SiteReader.text(file);
            if (text.isEmpty() || !text.equals(goodText)) {
                good = new SiteFile(SiteReader.parse(file, text), hosts, ports);
                goodText = text;
                anyChecksRawScpi =
                        good.entries().stream().anyMatch(entry -> entry.safety().checksRawScpi());
                saveAddresses(good.entries());
            }
            return new Snapshot(good, Optional.empty(), false);
        } catch (BadInputException e) {
            return new Snapshot(good, Optional.of(e), false);
        }
    }

    /** Whether any entry checks raw SCPI, as of 0.1 s ago at most. Reading the file for each command would halve a script's speed. */
    public boolean anyChecksRawScpi() {
        if (System.nanoTime() - readAt >= RECENT_NANOS) {
            read();
        }
        return anyChecksRawScpi;
    }

    private void saveAddresses(Collection<SiteEntry> entries) {
        Optional<String> kept = shared.read(key, KEPT_SITE);
        if (kept.isPresent() || !entries.isEmpty()) {
            String addresses = SiteAddresses.toJson(entries);
            if (!kept.equals(Optional.of(addresses))) {
                shared.write(key, KEPT_SITE, addresses);
            }
        }
    }

    /** For switching off: the last good site that any process has read, and what is readable of a broken one. */
    public SiteFile knownInstruments(Listener listener) {
        Snapshot now = read();
        warning(now).ifPresent(text -> listener.note("WARNING: " + text));
        if (!now.missing() && now.mistake().isEmpty()) {
            return now.site();
        }
        now.mistake()
                .ifPresent(mistake -> listener.note("WARNING: " + mistake.getMessage()
                        + " The last good site and the readable addresses are used, which may not be all"));
        Map<String, SiteEntry> known = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        savedEntries().forEach(entry -> known.put(entry.name(), entry));
        now.site().entries().forEach(entry -> known.putIfAbsent(entry.name(), entry));
        for (SiteEntry entry :
                SiteAddresses.salvage(now.missing() ? misnamedSiteFile().orElse(file) : file)) {
            SiteEntry before = known.putIfAbsent(entry.name(), entry);
            if (before != null && !before.address().equals(entry.address())) {
                known.put(entry.address().toString(), entry);
            }
        }
        return new SiteFile(known, hosts, ports);
    }

    private Collection<SiteEntry> savedEntries() {
        try {
            return shared.read(key, KEPT_SITE)
                    .map(text -> SiteReader.parse(file, text).values())
                    .orElse(List.of());
        } catch (BadInputException damaged) {
            return List.of();
        }
    }

    /** Nothing for a folder that was never meant to hold a site file, such as one with only profiles. */
    public Optional<String> warning(Snapshot now) {
        if (!now.missing()) {
            return Optional.empty();
        }
        if (!now.site().entries().isEmpty()) {
            return Optional.of(file + " is missing. The last good site.json stays in force.");
        }
        String start = "No site file was read, so no limit is in force: " + file + " is missing.";
        return misnamedSiteFile()
                .map(near -> start + " If " + near + " is the site file, rename or move it.")
                .or(() -> Optional.of(start + " It was there before.")
                        .filter(text -> !savedEntries().isEmpty()));
    }

    private Optional<Path> misnamedSiteFile() {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        Stream<Path> above =
                folder.endsWith("profiles") ? Stream.of(folder.resolveSibling("site.json")) : Stream.empty();
        try (Stream<Path> beside = Files.list(folder)) {
            return Stream.concat(beside.limit(10_000).sorted(), above)
                    .flatMap(each -> Files.isDirectory(each)
                            ? Stream.of(each.resolve("site.json"), each.resolve("site.json.txt"))
                            : Stream.of(each))
                    .filter(each -> isLikeSiteFile(String.valueOf(each.getFileName())) && Files.isRegularFile(each))
                    .findFirst();
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
        }
    }

    private static boolean isLikeSiteFile(String name) {
        return name.matches("(?i).*site.*\\.json.*|sites?(\\.(txt|ya?ml|cfg|conf))?")
                || SpellingSuggestions.closest(name, List.of("site.json")).isPresent();
    }
}
