package io.sigdock.launcher;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Dock;
import io.sigdock.api.Inventory;
import io.sigdock.api.SigdockException;
import io.sigdock.api.spi.BundleStarter;
import io.sigdock.api.spi.Program;
import io.sigdock.support.MessageText;
import io.sigdock.support.link.DeferredInterrupt;
import io.sigdock.support.link.Threads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;

/** One Felix with the bundles of a profile. It writes only to its own temporary folder. */
public final class Platform implements AutoCloseable {
    private final Path scratch;
    private final Deque<Runnable> stopSteps = new ArrayDeque<>();
    private @Nullable FelixContainer container;
    private @Nullable BundleManager bundles;

    private Platform(Path scratch) {
        this.scratch = scratch;
    }

    public static Platform start(LaunchOptions options) {
        return start(options, platform -> {});
    }

    /** {@code made} gets the platform before its bundles start, so that another thread can clean up after it. */
    static Platform start(LaunchOptions options, Consumer<Platform> made) {
        Optional<Path> site = options.config()
                .or(() -> Optional.ofNullable(System.getenv("SIGDOCK_CONFIG"))
                        .filter(text -> !text.isEmpty())
                        .map(Path::of));
        // A mistyped folder must not be taken for a site without limits.
        site.ifPresent(folder -> requireFolder(folder, "config", "the folder that holds site.json"));
        options.deploy().ifPresent(folder -> requireFolder(folder, "deploy", "a folder for bundles"));
        Platform platform = new Platform(newScratch());
        made.accept(platform);
        try {
            platform.launch(site, options);
            return platform;
        } catch (IOException | BundleException e) {
            platform.close();
            throw new BadInputException(
                    "Cannot start: " + MessageText.reason(e) + ". Check that the installation is whole.", e);
        } catch (RuntimeException e) {
            platform.close();
            throw e;
        }
    }

    private static void requireFolder(Path folder, String role, String wanted) {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(
                    "The " + role + " folder " + folder + " does not exist, or is a file. Give " + wanted + ".");
        }
    }

    /** Avoids createTempDirectory, whose SecureRandom is slow to start. It never reuses an existing folder. */
    private static Path newScratch() {
        try {
            Path folder = Path.of(
                    System.getProperty("java.io.tmpdir"),
                    "sigdock-"
                            + Long.toUnsignedString(ThreadLocalRandom.current().nextLong()));
            return folder.getFileSystem().supportedFileAttributeViews().contains("posix") && Files.notExists(folder)
                    ? Files.createDirectory(
                            folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                    : Files.createTempDirectory("sigdock-");
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot make a temporary folder: " + MessageText.reason(e)
                            + ". Point java.io.tmpdir at a folder that can be written.",
                    e);
        }
    }

    private void launch(Optional<Path> site, LaunchOptions options) throws IOException, BundleException {
        Optional<Path> deploy = options.deploy();
        Path home = Installation.findHome(scratch);
        Path config = site.orElse(Installation.config(home));
        // The manifests and the profile are read while Felix starts, which shortens every command.
        FutureTask<Contents> reading = new FutureTask<>(() -> new Contents(
                Installation.read(home),
                Profile.find(options.profile().orElse("everything"), List.of(config, Installation.config(home)))));
        Threads.start("installation", reading);
        FelixContainer started =
                FelixContainer.start(scratch.resolve("cache"), Installation.api(home), config, options);
        container = started;
        stopSteps.push(started::stop);
        Contents contents = await(reading);
        Installation installation = contents.installation();
        BundleManager bundles = new BundleManager(started, installation, contents.profile());
        this.bundles = bundles;
        stopSteps.push(bundles::stopLogging);
        started.register(BundleStarter.class, new OnDemandStarter(bundles, installation.jars()));
        bundles.startShipped(deploy.isPresent(), options.debug());
        // Before the transports, which would otherwise wait for a download to end.
        stopSteps.push(bundles::stopCore);
        dock();
        if (deploy.isPresent()) {
            DeployFolder folder = new DeployFolder(
                    deploy.get(), Files.createDirectory(scratch.resolve("deployed")), bundles, options.listener());
            started.register(
                    Inventory.class,
                    () -> Stream.concat(bundles.entries(), folder.refused()).toList());
            folder.start();
            stopSteps.add(folder::awaitStop);
            stopSteps.push(folder::stop);
        } else {
            started.register(Inventory.class, () -> bundles.entries().toList());
        }
    }

    private record Contents(Installation installation, Profile profile) {}

    private static Contents await(Future<Contents> reading) throws IOException {
        try (DeferredInterrupt interrupt = new DeferredInterrupt()) {
            while (true) {
                try {
                    return reading.get();
                } catch (InterruptedException e) {
                    interrupt.caught();
                }
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw new IOException(MessageText.reason(requireNonNull(e.getCause())), e);
        }
    }

    public Dock dock() {
        return requireNonNull(container).service(Dock.class).orElseThrow(() -> absent("sigdock", "core"));
    }

    public Program program() {
        requireNonNull(bundles).startForType(Program.class);
        return requireNonNull(container).service(Program.class).orElseThrow(() -> absent("The command line", "cli"));
    }

    /** Without core or cli, 'sigdock bundles' cannot run, so this error gives the reason itself. */
    private SigdockException absent(String subject, String bundle) {
        String problem = Optional.ofNullable(bundles).stream()
                .flatMap(BundleManager::entries)
                .filter(entry -> entry.name().equals(bundle))
                .findFirst()
                .flatMap(Inventory.Entry::problem)
                .orElse("It is not installed.");
        return new BadInputException(subject + " needs the bundle " + bundle + ". " + problem);
    }

    @Override
    public synchronized void close() {
        while (!stopSteps.isEmpty()) {
            stopSteps.pop().run();
        }
        deleteScratch();
    }

    void deleteScratch() {
        try (Stream<Path> files = Files.walk(scratch)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException ignored) {
            // The folder is deleted already, or the system will clean it up.
        }
    }
}
