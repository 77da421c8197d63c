package io.sigdock.launcher;

import io.sigdock.api.Inventory;
import io.sigdock.support.MessageText;
import io.sigdock.support.SpellingSuggestions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;

/** Tracks which jar runs under each bundle's name. Starts the profile's jars on demand, and swaps one jar for another. */
final class BundleManager {
    private static final String LOGGING = "logging";
    /** In every profile. */
    private static final Set<String> FIXED =
            Set.of("api", "core", LOGGING, FelixContainer.COMPONENT_RUNTIME, FelixContainer.LOG_SERVICE);
    // Jetty and web import each other's packages.
    private static final Set<String> BOUND = Set.of("web", FelixContainer.WEB_SERVER);

    private record Running(BundleJar jar, Bundle bundle) {}

    private final FelixContainer container;
    private final Installation installation;
    private final Profile profile;
    private final ProviderIndex index;
    /** The names that the profile lists, and the names that those bundles pull in. */
    private final Set<String> included = ConcurrentHashMap.newKeySet();
    /** The included jars that have not been started, by name. A name leaves only after its jar has started or failed. */
    private final Map<String, BundleJar> dormant = new ConcurrentSkipListMap<>();

    private final Set<String> starting = new HashSet<>();
    private final Map<String, Running> running = new ConcurrentHashMap<>();
    private final Map<String, String> failures = new ConcurrentHashMap<>();

    BundleManager(FelixContainer container, Installation installation, Profile profile) {
        this.container = container;
        this.installation = installation;
        this.profile = profile;
        index = new ProviderIndex(installation.jars());
        List<BundleJar> listed = installation.jars().stream()
                .filter(jar -> jar.isLibrary() || FIXED.contains(jar.name()) || profile.includes(jar.name()))
                .toList();
        include(listed);
        if (listed.size() < installation.jars().size()) {
            includeNeedsOf(listed);
        }
        dormant.remove("api");
    }

    private void include(List<BundleJar> jars) {
        for (BundleJar jar : jars) {
            if (included.add(jar.name()) && !running.containsKey(jar.name())) {
                dormant.put(jar.name(), jar);
            }
        }
    }

    private void includeNeedsOf(List<BundleJar> users) {
        Set<String> names = index.pulledIn(users, included);
        include(installation.jars().stream()
                .filter(jar -> names.contains(jar.name()))
                .toList());
        Set<String> wanted = new HashSet<>();
        users.forEach(user -> wanted.addAll(user.capabilities().included()));
        for (BundleJar jar : installation.jars()) {
            Set<String> types = jar.capabilities().types();
            if (names.contains(jar.name()) && !Collections.disjoint(types, wanted) && !wanted.containsAll(types)) {
                container.offerOnly(jar, wanted);
            }
        }
    }

    /**
     * Starts the bundles that every command needs. A plugin may use services that it does not declare, so with a plugin
     * all start.
     */
    void startShipped(boolean everything, boolean logs) throws IOException {
        boolean all = everything || dormant.values().stream().anyMatch(jar -> !jar.isLibrary() && !jar.isOurs());
        BundleJar logging = installation.require(LOGGING);
        try {
            // Other bundles import SLF4J from it. It drops their entries until it is started.
            container.install(logging);
        } catch (BundleStartException e) {
            throw new IOException("the bundle " + LOGGING + " " + e.getMessage(), e);
        }
        List<BundleJar> first = new ArrayList<>(List.of(installation.require(FelixContainer.COMPONENT_RUNTIME)));
        if (all || logs) {
            first.addAll(List.of(installation.require(FelixContainer.LOG_SERVICE), logging));
        }
        first.add(installation.require("core"));
        start(first);
        if (all) {
            startAll();
        }
    }

    void startForType(Class<?> type) {
        start(index.forType(type, included));
    }

    void startForScheme(String scheme) {
        start(index.forScheme(scheme, included));
    }

    void startForModel(String model) {
        start(index.forModel(model));
    }

    private void startAll() {
        start(List.copyOf(dormant.values()));
    }

    /** Starts the jars that are dormant, with the providers of their mandatory references and the libraries that they import. */
    private void start(List<BundleJar> wanted) {
        // Without the lock if there is nothing to do, so that a call does not wait while unrelated bundles start.
        if (wanted.stream().noneMatch(jar -> dormant.containsKey(jar.name()))) {
            return;
        }
        synchronized (starting) {
            List<BundleJar> jars = new ArrayList<>();
            wanted.forEach(jar -> collect(jar, jars));
            try {
                // All are installed before any starts, so that a bundle finds its libraries in any order.
                jars.forEach(jar -> load(jar, false));
                jars.forEach(jar -> load(jar, !jar.isLibrary()));
            } finally {
                for (BundleJar jar : jars) {
                    dormant.remove(jar.name());
                    starting.remove(jar.name());
                }
            }
        }
    }

    /** Adds a dormant jar to a list, after the jars that it needs. */
    private void collect(BundleJar wanted, List<BundleJar> jars) {
        BundleJar jar = dormant.get(wanted.name());
        if (jar == null || !starting.add(jar.name())) {
            return;
        }
        index.references(jar).forEach(providers -> providers.forEach(provider -> collect(provider, jars)));
        for (BundleJar library : dormant.values()) {
            if (library.isLibrary() && jar.uses(library)) {
                collect(library, jars);
            }
        }
        jars.add(jar);
    }

    private void load(BundleJar jar, boolean start) {
        try {
            running.put(jar.name(), new Running(jar, start ? container.start(jar) : container.install(jar)));
        } catch (BundleStartException e) {
            running.remove(jar.name());
            failures.put(jar.name(), MessageText.reason(e));
        }
    }

    void stopCore() {
        synchronized (starting) {
            dormant.clear();
        }
        // Outside the lock: core waits for running calls, and one of them may be asking for a bundle.
        halt("core");
    }

    /** Call it before the framework stops the Log Service, which would drop the entries that are not printed yet. */
    void stopLogging() {
        halt(LOGGING);
    }

    private void halt(String name) {
        Optional.ofNullable(running.get(name)).ifPresent(each -> container.stop(each.bundle()));
    }

    /** The installed jar of this name, if the profile includes it. */
    Optional<BundleJar> shipped(String name) {
        return installation.jars().stream()
                .filter(jar -> jar.name().equals(name) && included.contains(name))
                .findFirst();
    }

    /**
     * Starts a jar beside the bundle of the same name, checks that its components activate, and then retires the old bundle.
     * Until then the older services are preferred, so no connection has moved if the check fails.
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
        includeNeedsOf(List.of(jar));
        startAll();
        Bundle bundle = container.start(jar);
        BundleDiagnosis diagnosis = container.diagnosis(bundle);
        Optional<String> problem = diagnosis.failure().or(() -> old == null ? Optional.empty() : diagnosis.waiting());
        if (problem.isPresent()) {
            container.log("refused " + jar.name() + ": it " + problem.get(), null);
            container.remove(bundle);
            throw new BundleStartException(problem.get());
        }
        running.put(jar.name(), new Running(jar, bundle));
        if (old != null) {
            container.retire(old.bundle());
            container.log("replaced " + jar.name() + " " + old.jar().version() + " with " + jar.version(), null);
        }
        return old != null;
    }

    void stop(String name) {
        Optional.ofNullable(running.remove(name)).ifPresent(old -> {
            container.retire(old.bundle());
            container.log("stopped " + name, null);
        });
    }

    boolean isLoaded(BundleJar jar) {
        return container.isInstalled(jar);
    }

    Stream<Inventory.Entry> entries() {
        startAll();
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
        running.forEach((name, each) -> {
            // A bundle that runs only for another's sake keeps its row of "not in the profile".
            if (!container.isRestricted(each.jar())) {
                rows.put(name, describe(each));
            }
        });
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
