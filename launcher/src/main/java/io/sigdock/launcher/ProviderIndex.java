package io.sigdock.launcher;

import io.sigdock.api.Instrument;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Finds the installed jars that a type, a scheme or another jar needs, from their capabilities. */
final class ProviderIndex {
    private final List<BundleJar> jars;
    private final Map<Path, ComponentDescriptions> descriptions = new ConcurrentHashMap<>();

    ProviderIndex(List<BundleJar> jars) {
        this.jars = jars;
    }

    /** The jars to start when a service type or a driver type is asked for. {@code profile} limits whose rules count. */
    List<BundleJar> forType(Class<?> type, Set<String> profile) {
        List<BundleJar> found = new ArrayList<>();
        for (Capabilities.StartRule rule : rules(profile)) {
            if (rule.forTypes().contains(type.getName())) {
                found.addAll(startedBy(rule));
            }
        }
        for (BundleJar jar : jars) {
            if (jar.capabilities().types().contains(type.getName())
                    || (jar.capabilities().hasUndeclaredDrivers() && Instrument.class.isAssignableFrom(type))) {
                found.add(jar);
            }
        }
        return found;
    }

    /** The jars to start when an address is opened. {@code profile} limits whose rules count. */
    List<BundleJar> forScheme(String scheme, Set<String> profile) {
        List<BundleJar> found = new ArrayList<>();
        for (Capabilities.StartRule rule : rules(profile)) {
            if (rule.forSchemes().contains(scheme)) {
                found.addAll(startedBy(rule));
            }
        }
        found.addAll(transports(scheme));
        return found;
    }

    /** The jars to start when a model is used. {@code model} is in upper case. */
    List<BundleJar> forModel(String model) {
        List<BundleJar> found = new ArrayList<>();
        for (BundleJar jar : jars) {
            if (jar.capabilities().models().contains(model)
                    || jar.capabilities().hasUndeclaredModels()) {
                found.add(jar);
            }
        }
        return found;
    }

    private List<Capabilities.StartRule> rules(Set<String> profile) {
        List<Capabilities.StartRule> rules = new ArrayList<>();
        for (BundleJar jar : jars) {
            if (!jar.capabilities().startRules().isEmpty() && profile.contains(jar.name())) {
                rules.addAll(jar.capabilities().startRules());
            }
        }
        return rules;
    }

    private List<BundleJar> startedBy(Capabilities.StartRule rule) {
        List<BundleJar> found = new ArrayList<>();
        for (String type : rule.of()) {
            found.addAll(providers(type));
        }
        for (String scheme : rule.ofSchemes()) {
            found.addAll(transports(scheme));
        }
        return found;
    }

    private List<BundleJar> transports(String scheme) {
        return jars.stream()
                .filter(jar -> jar.capabilities().schemes().containsKey(scheme)
                        || jar.capabilities().hasUndeclaredSchemes())
                .toList();
    }

    private List<BundleJar> providers(String type) {
        return jars.stream()
                .filter(jar -> jar.capabilities().types().contains(type))
                .toList();
    }

    /** For each mandatory reference of a jar, the jars that can satisfy it. */
    List<List<BundleJar>> references(BundleJar user) {
        List<List<BundleJar>> references = new ArrayList<>();
        for (String type : user.capabilities().required()) {
            List<BundleJar> providers = providers(type);
            if (providers.size() <= 1) {
                // With nothing to choose from, reading the XML would only slow the start.
                references.add(providers);
                continue;
            }
            for (String target : describe(user).targets(type)) {
                references.add(providers.stream()
                        .filter(jar -> describe(jar).mayMatch(type, target))
                        .toList());
            }
        }
        return references;
    }

    private ComponentDescriptions describe(BundleJar jar) {
        return descriptions.computeIfAbsent(jar.file(), ComponentDescriptions::read);
    }

    /** The names that must join a profile so that {@code users}, and the bundles that join, have what they need. */
    Set<String> pulledIn(Collection<BundleJar> users, Set<String> profile) {
        Set<String> all = new HashSet<>(profile);
        List<BundleJar> queue = new ArrayList<>(users);
        for (int n = 0; n < queue.size(); n++) {
            BundleJar user = queue.get(n);
            List<BundleJar> needed = new ArrayList<>();
            for (String type : user.capabilities().included()) {
                needed.addAll(providers(type));
            }
            for (List<BundleJar> candidates : references(user)) {
                List<String> names = candidates.stream().map(BundleJar::name).toList();
                if (Collections.disjoint(names, all) && !names.contains(user.name())) {
                    candidates.stream().filter(BundleJar::isOurs).findFirst().ifPresent(needed::add);
                }
            }
            for (BundleJar jar : needed) {
                // A plugin runs only where a profile asks for it.
                if (jar.isOurs() && all.add(jar.name())) {
                    queue.add(jar);
                }
            }
        }
        all.removeAll(profile);
        return all;
    }
}
