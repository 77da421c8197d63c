package io.sigdock.launcher;

import io.sigdock.api.Inventory;
import io.sigdock.support.MessageText;
import io.sigdock.support.SpellingSuggestions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;

/** Which jar runs under each bundle's name, and the swapping of one for another. */
final class BundleManager {
    private static final Set<String> FIXED = Set.of("api", "core", FelixContainer.COMPONENT_RUNTIME);
    // Jetty is wired to the classes of web.
    private static final Set<String> BOUND = Set.of("web", FelixContainer.WEB_SERVER);

    private record Running(BundleJar jar, Bundle bundle) {}

    private final FelixContainer container;
    private final Installation installation;
    private final Profile profile;
    private final List<BundleJar> dormant = new ArrayList<>();
    private final Map<String, Running> running = new ConcurrentHashMap<>();
    private final Map<String, String> failures = new ConcurrentHashMap<>();

    BundleManager(FelixContainer container, Installation installation, Profile profile) {
        this.container = container;
        this.installation = installation;
        this.profile = profile;
    }

    /** Starts what every command needs. With a plugin, whose needs are not known, the rest cannot wait either. */
    void startShipped(boolean everything) throws IOException {
        installation.jars().stream()
                .filter(jar ->
                        !FIXED.contains(jar.name()) && shipped(jar.name()).equals(Optional.of(jar)))
                .forEach(dormant::add);
        start(List.of(installation.require(FelixContainer.COMPONENT_RUNTIME), installation.require("core")));
        if (everything || dormant.stream().anyMatch(jar -> !jar.isLibrary() && !jar.isOurs())) {
            wake("");
        }
    }

    /** Starts one bundle, all whose names begin with a text that ends in a hyphen, or for no text all, with the libraries that they use. */
    synchronized void wake(String name) {
        List<BundleJar> jars = new ArrayList<>(dormant.stream()
                .filter(jar -> name.isEmpty()
                        || (name.endsWith("-")
                                ? jar.name().startsWith(name)
                                : jar.name().equals(name)))
                .toList());
        dormant.removeIf(jars::contains);
        for (int n = 0; n < jars.size(); n++) {
            BundleJar user = jars.get(n);
            jars.addAll(dormant.stream()
                    .filter(jar -> jar.isLibrary() && user.uses(jar))
                    .toList());
            dormant.removeIf(jars::contains);
        }
        start(jars);
    }

    private void start(List<BundleJar> jars) {
        // All are installed before any starts, so that a site's bundle finds its libraries in whatever order they lie.
        for (boolean starting : List.of(false, true)) {
            for (BundleJar jar : jars) {
                try {
                    running.put(
                            jar.name(),
                            new Running(
                                    jar, starting && !jar.isLibrary() ? container.start(jar) : container.install(jar)));
                } catch (BundleStartException e) {
                    running.remove(jar.name());
                    failures.put(jar.name(), MessageText.reason(e));
                }
            }
        }
    }

    synchronized void stopCore() {
        dormant.clear();
        Optional.ofNullable(running.get("core")).ifPresent(core -> container.stop(core.bundle()));
    }

    /** The jar that the installation and the profile have under a name. */
    Optional<BundleJar> shipped(String name) {
        return installation.jars().stream()
                .filter(jar -> jar.name().equals(name)
                        && (jar.isLibrary() || profile.includes(name.equals(FelixContainer.WEB_SERVER) ? "web" : name)))
                .findFirst();
    }

    /**
     * Starts a jar beside whatever runs under its name, proves it, and only then retires the other. Until then the
     * older services are preferred, so nothing has moved if the proof fails.
     *
     * @return true if it replaced one
     */
    boolean run(BundleJar jar) throws BundleStartException {
        // A native library can be loaded only once.
        if (FIXED.contains(jar.name())
                || BOUND.contains(jar.name())
                || shipped(jar.name()).filter(BundleJar::isLibrary).isPresent()) {
            throw new BundleStartException("is " + jar.name()
                    + ", which cannot be replaced while running. Put it in the bundles folder and restart");
        }
        Running old = running.get(jar.name());
        if (old != null && old.jar().equals(jar)) {
            return false;
        }
        Bundle bundle = container.start(jar);
        BundleDiagnosis diagnosis = container.diagnosis(bundle);
        Optional<String> problem = diagnosis.failure().or(() -> old == null ? Optional.empty() : diagnosis.waiting());
        if (problem.isPresent()) {
            container.remove(bundle);
            throw new BundleStartException(problem.get());
        }
        running.put(jar.name(), new Running(jar, bundle));
        if (old != null) {
            container.retire(old.bundle());
        }
        return old != null;
    }

    void stop(String name) {
        Optional.ofNullable(running.remove(name)).ifPresent(old -> container.retire(old.bundle()));
    }

    boolean isLoaded(BundleJar jar) {
        return container.isInstalled(jar);
    }

    Stream<Inventory.Entry> entries() {
        wake("");
        Map<String, Inventory.Entry> rows = new TreeMap<>();
        installation
                .unreadable()
                .forEach((file, reason) -> rows.put(file, InventoryEntry.stopped(file, false, reason)));
        List<String> installed =
                installation.jars().stream().map(BundleJar::name).toList();
        profile.bundles().stream()
                .filter(name -> !name.equals("*"))
                .forEach(name -> rows.put(
                        name,
                        InventoryEntry.stopped(
                                name,
                                false,
                                "is in the profile " + profile.name() + " but not installed"
                                        + SpellingSuggestions.closest(name, installed)
                                                .map(near -> "; " + near + " is")
                                                .orElse(""))));
        for (BundleJar jar : installation.jars()) {
            String reason = failures.getOrDefault(jar.name(), "is not in the profile " + profile.name());
            Optional<String> problem = jar.name().equals("api") ? Optional.empty() : Optional.of("It " + reason + ".");
            rows.put(jar.name(), new InventoryEntry(jar.name(), jar.version(), false, jar.description(), problem));
        }
        running.forEach((name, each) -> rows.put(name, describe(each)));
        return rows.values().stream();
    }

    private Inventory.Entry describe(Running each) {
        BundleJar jar = each.jar();
        BundleDiagnosis diagnosis = container.diagnosis(each.bundle());
        String provides = Stream.of(jar.description(), diagnosis.provides())
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("; "));
        return new InventoryEntry(
                jar.name(),
                jar.version(),
                !installation.jars().contains(jar),
                provides,
                diagnosis.failure().or(diagnosis::waiting).map(reason -> "It " + reason + "."));
    }
}
