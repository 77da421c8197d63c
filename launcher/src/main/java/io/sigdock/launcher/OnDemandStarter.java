package io.sigdock.launcher;

import io.sigdock.api.spi.BundleStarter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** Starts bundles when a type, a scheme or a model is asked for, and names the bundles that are missing. */
final class OnDemandStarter implements BundleStarter {
    /** The manifests of all bundles of this release, which the build collects. */
    private static final String RELEASE_MANIFESTS = "manifests.zip";

    private final BundleManager bundles;
    private final List<BundleJar> installed;
    // A repeated request takes no lock, so an RF off never waits while other bundles start.
    private final Set<String> startedTypes = ConcurrentHashMap.newKeySet();
    private final Set<String> startedSchemes = ConcurrentHashMap.newKeySet();
    private volatile @Nullable List<BundleJar> released;

    OnDemandStarter(BundleManager bundles, List<BundleJar> installed) {
        this.bundles = bundles;
        this.installed = installed;
    }

    @Override
    public void startForType(Class<?> type) {
        if (!startedTypes.contains(type.getName())) {
            bundles.startForType(type);
            startedTypes.add(type.getName());
        }
    }

    @Override
    public void startForScheme(String scheme) {
        if (!startedSchemes.contains(scheme)) {
            bundles.startForScheme(scheme);
            startedSchemes.add(scheme);
        }
    }

    @Override
    public void startForModel(String model) {
        // Not remembered, because an instrument can report any name. With nothing to start, this takes no lock either.
        bundles.startForModel(model.toUpperCase(Locale.ROOT));
    }

    @Override
    public Optional<String> bundleForModel(String model) {
        String name = model.toUpperCase(Locale.ROOT);
        return declaring(jar -> jar.capabilities().models().contains(name)).stream()
                .findFirst()
                .map(BundleJar::name);
    }

    @Override
    public Optional<String> bundleForType(Class<?> type) {
        Predicate<BundleJar> provides = jar -> jar.capabilities().types().contains(type.getName());
        return declaring(provides).stream().findFirst().map(BundleJar::name);
    }

    @Override
    public Optional<String> bundleForScheme(String scheme) {
        // The scheme's own transport, even if it is not installed, before one that serves many schemes.
        List<BundleJar> known = new ArrayList<>(installed);
        known.addAll(released());
        return known.stream()
                .filter(jar -> jar.capabilities().schemes().containsKey(scheme))
                .min(Comparator.comparingInt(jar -> jar.capabilities().schemes().size()))
                .map(BundleJar::name);
    }

    @Override
    public List<String> defaultPorts(String scheme) {
        List<String> ports = new ArrayList<>();
        for (BundleJar jar : declaring(each -> each.capabilities().schemes().containsKey(scheme))) {
            ports.addAll(jar.capabilities().schemes().getOrDefault(scheme, List.of()));
        }
        return ports;
    }

    /** The installed jars that pass a test, or if there are none, the jars of this release that do. */
    private List<BundleJar> declaring(Predicate<BundleJar> test) {
        List<BundleJar> found = installed.stream().filter(test).toList();
        return found.isEmpty() ? released().stream().filter(test).toList() : found;
    }

    private List<BundleJar> released() {
        List<BundleJar> jars = released;
        if (jars == null) {
            jars = readReleaseManifests();
            released = jars;
        }
        return jars;
    }

    private static List<BundleJar> readReleaseManifests() {
        List<BundleJar> jars = new ArrayList<>();
        try (InputStream archive = OnDemandStarter.class.getResourceAsStream(RELEASE_MANIFESTS);
                ZipInputStream zip = new ZipInputStream(archive == null ? InputStream.nullInputStream() : archive)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory()) {
                    jars.add(BundleJar.of(Path.of(entry.getName()), new Manifest(zip).getMainAttributes()));
                }
            }
        } catch (IOException | BundleStartException ignored) {
            // Errors then name the missing type instead of its bundle, and limits cover all ports of a host.
        }
        return jars;
    }
}
