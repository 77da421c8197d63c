package io.sigdock.launcher;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.Inventory;
import io.sigdock.api.Listener;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches a folder, and keeps the running bundles in line with the jars in it. It never writes there. */
final class DeployFolder {
    private static final long POLL_MILLIS = 100;
    private static final long MAX_JAR_BYTES = 512L << 20;

    private record Stamp(
            long size, FileTime modified, @Nullable Object identity) {}

    private final Path folder;
    private final Path copies;
    private final BundleManager bundles;
    private final Listener listener;
    private final Thread watcher = new Thread(this::watch, "sigdock-deploy");
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final Map<Path, Stamp> handled = new HashMap<>();
    /** Our own copy of the last good content of each file, oldest first. */
    private final Map<Path, BundleJar> accepted = new LinkedHashMap<>();

    private final Map<Path, String> refusals = new ConcurrentSkipListMap<>();
    private final List<BundleJar> obsoleteCopies = new ArrayList<>();
    private Map<Path, Stamp> lastSeen = Map.of();
    private long copiesMade;

    DeployFolder(Path folder, Path copies, BundleManager bundles, Listener listener) {
        this.folder = folder;
        this.copies = copies;
        this.bundles = bundles;
        this.listener = listener;
    }

    /** Deploys the jars that are in the folder now, before the first command can need it. */
    void start() throws IOException {
        lastSeen = scan();
        applyChanges(lastSeen);
        watcher.setDaemon(true);
        watcher.start();
    }

    void stop() {
        stopped.countDown();
    }

    void awaitStop() {
        try {
            watcher.join(TimeUnit.SECONDS.toMillis(5));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    Stream<Inventory.Entry> refused() {
        return refusals.entrySet().stream()
                .map(each ->
                        InventoryEntry.stopped(String.valueOf(each.getKey().getFileName()), true, each.getValue()));
    }

    private void watch() {
        String lastError = "";
        try {
            while (!stopped.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                try {
                    applyChanges(scan());
                    lastError = "";
                } catch (IOException | RuntimeException e) {
                    // An unreachable network share must not count as a folder whose jars were removed.
                    if (!lastError.equals(MessageText.reason(e)) && stopped.getCount() > 0) {
                        lastError = MessageText.reason(e);
                        listener.note("cannot follow the deploy folder " + folder + ": " + lastError
                                + ". The running bundles stay");
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Map<Path, Stamp> scan() throws IOException {
        Map<Path, Stamp> found = new HashMap<>();
        for (Path file : BundleJar.in(folder)) {
            try {
                BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
                found.put(file, new Stamp(attributes.size(), attributes.lastModifiedTime(), attributes.fileKey()));
            } catch (NoSuchFileException ignored) {
                // Removed since the listing.
            }
        }
        return found;
    }

    /** Deploys each file that is unchanged since the last scan, and undeploys each that is missing in two scans. */
    private void applyChanges(Map<Path, Stamp> now) {
        Map<Path, Stamp> before = lastSeen;
        lastSeen = now;
        List<Path> unchanged = now.keySet().stream()
                .filter(file -> Objects.equals(now.get(file), before.get(file)))
                .sorted(Comparator.comparing(
                                (Path file) -> requireNonNull(now.get(file)).modified())
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
        Map<Path, String> reported = new HashMap<>(refusals);
        boolean progress = false;
        for (Path file : unchanged) {
            if (!Objects.equals(now.get(file), handled.put(file, requireNonNull(now.get(file))))) {
                reported.remove(file);
                progress |= deploy(file);
            }
        }
        // A new jar may be the library that a refused one needs.
        while (progress) {
            progress = unchanged.stream().filter(refusals::containsKey).toList().stream()
                    .anyMatch(this::deploy);
        }
        refusals.forEach((file, reason) -> {
            if (!reported.containsKey(file)) {
                listener.note(file.getFileName() + " was not deployed: it " + reason
                        + ". The running bundles stay as they are");
            }
        });
        List.copyOf(handled.keySet()).stream()
                .filter(file -> !now.containsKey(file) && !before.containsKey(file))
                .forEach(this::undeploy);
        obsoleteCopies.removeIf(
                jar -> !bundles.isLoaded(jar) && jar.file().toFile().delete());
    }

    private boolean deploy(Path file) {
        // From a copy, so that the file can be overwritten or removed under a running bundle, on Windows too.
        Path copy = copies.resolve(++copiesMade + ".jar");
        try {
            BundleJar jar = BundleJar.read(copy(file, copy));
            jar.verifyChecksums();
            boolean replaced = bundles.run(jar);
            refusals.remove(file);
            BundleJar former = accepted.remove(file);
            accepted.put(file, jar);
            listener.note(file.getFileName() + (replaced ? " replaced " : " added ") + jar.name() + ", version "
                    + jar.version());
            if (former != null) {
                restorePrevious(file, former);
            }
            return true;
        } catch (BundleStartException e) {
            refusals.put(file, MessageText.reason(e));
            copy.toFile().delete();
            return false;
        }
    }

    private static Path copy(Path file, Path copy) throws BundleStartException {
        try {
            if (Files.size(file) > MAX_JAR_BYTES) {
                throw new BundleStartException("is larger than the limit of 512 MiB");
            }
            return Files.copy(file, copy);
        } catch (IOException e) {
            throw new BundleStartException("cannot be read (" + MessageText.reason(e) + "). Copy it again");
        }
    }

    private void undeploy(Path file) {
        handled.remove(file);
        refusals.remove(file);
        BundleJar jar = accepted.remove(file);
        if (jar != null) {
            restorePrevious(file, jar);
        }
    }

    /** Runs the newest other jar of this bundle, or else the shipped jar. With neither, stops the bundle. */
    private void restorePrevious(Path file, BundleJar jar) {
        String name = jar.name();
        Optional<BundleJar> other = accepted.values().stream()
                .filter(each -> each.name().equals(name))
                .reduce((older, newer) -> newer);
        Optional<BundleJar> successor = other.or(() -> bundles.shipped(name));
        obsoleteCopies.add(jar);
        try {
            if (successor.isEmpty()) {
                bundles.stop(name);
                listener.note(file.getFileName() + " is gone, and " + name + " has stopped");
            } else if (bundles.run(successor.get())) {
                listener.note(file.getFileName() + " is gone, and the " + (other.isPresent() ? "earlier " : "shipped ")
                        + name + " is back");
            }
        } catch (BundleStartException e) {
            listener.note(file.getFileName() + " is gone, but " + name + " keeps running from it: the one before "
                    + e.getMessage());
        }
    }
}
