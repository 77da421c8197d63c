package io.sigdock.launcher;

import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Family;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.api.spi.SigdockTransport;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.spi.Transport;
import io.sigdock.support.MessageText;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.service.component.ComponentConstants;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;

/** Describes a bundle's services, and the reason why it does not work, for the user. */
final class BundleDiagnosis {
    private static final Pattern PACKAGE =
            Pattern.compile("osgi\\.wiring\\.package=([\\w.]+)\\)(?:\\(version>=([\\d.]+)\\))?");
    private static final Pattern JAVA = Pattern.compile("osgi\\.ee=JavaSE\\)\\(version=([\\d.]+)");

    private final Bundle bundle;
    private final BundleContext context;
    private final Optional<ServiceComponentRuntime> components;

    BundleDiagnosis(Bundle bundle, BundleContext context, Optional<ServiceComponentRuntime> components) {
        this.bundle = bundle;
        this.context = context;
        this.components = components;
    }

    static BundleStartException of(Throwable failure) {
        String message = MessageText.reason(failure);
        if (failure instanceof BundleException known && known.getType() == BundleException.RESOLVE_ERROR) {
            Matcher needed = PACKAGE.matcher(message);
            Matcher java = JAVA.matcher(message);
            if (needed.find()) {
                String version = needed.group(2) == null ? "" : " in version " + needed.group(2);
                return new BundleStartException("needs the package " + needed.group(1) + version
                        + ", which no bundle provides. Deploy that too, or build against this sigdock");
            }
            return new BundleStartException(
                    java.find()
                            ? "needs Java " + java.group(1) + ". Run sigdock on that, or build for 17"
                            : "needs something that is missing: " + message);
        }
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return new BundleStartException(
                "failed to start: " + (root instanceof BundleException ? MessageText.reason(root) : root));
    }

    static Stream<ServiceReference<?>> services(Bundle bundle) {
        ServiceReference<?>[] registered = bundle.getRegisteredServices();
        return registered == null ? Stream.empty() : Stream.of(registered);
    }

    /** Activates each component, which otherwise happens on first use, and reports the first that fails. */
    Optional<String> failure() {
        List<Boolean> usable = services(bundle)
                .filter(service -> service.getProperty(ComponentConstants.COMPONENT_ID) != null)
                .map(service -> use(service, object -> true).orElse(false))
                .toList();
        Optional<String> reason = configurations()
                .map(configuration -> configuration.failure)
                .filter(Objects::nonNull)
                .findFirst()
                .map(BundleDiagnosis::rootCause);
        String declared = bundle.getHeaders("").get("Service-Component");
        if (declared != null
                && !declared.isBlank()
                && components.isPresent()
                && components.get().getComponentDescriptionDTOs(bundle).isEmpty()) {
            return Optional.of("failed to start: its component descriptions are missing or unreadable");
        }
        return reason.or(this::brokenClass)
                .or(() -> usable.contains(false)
                        ? Optional.of("a component's class is missing or broken")
                        : Optional.empty())
                .map("failed to start: "::concat);
    }

    /** Loads the classes under each component's domain, such as com.example, so that a broken one fails now and not during a measurement. */
    private Optional<String> brokenClass() {

        List<String> classes = configurations()
                .map(configuration -> configuration.description.implementationClass)
                .map(name -> Stream.of(name.split("\\.", -1)).limit(2).collect(Collectors.joining("/")))
                .distinct()
                .flatMap(folder -> classNames(bundle, folder).stream())
                .toList();
        for (String name : classes) {
            try {
                bundle.loadClass(name);
            } catch (ClassNotFoundException | LinkageError e) {
                return Optional.of("its class " + name + " cannot be loaded (" + MessageText.reason(e) + ")");
            }
        }
        return Optional.empty();
    }

    /** The bundle's own classes in a folder and below it. */
    static List<String> classNames(Bundle bundle, String folder) {
        return bundle
                .adapt(BundleWiring.class)
                .listResources(folder, "*.class", BundleWiring.LISTRESOURCES_LOCAL | BundleWiring.LISTRESOURCES_RECURSE)
                .stream()
                .map(file ->
                        file.substring(0, file.length() - ".class".length()).replace('/', '.'))
                .filter(name -> !name.endsWith("-info"))
                .toList();
    }

    private static String rootCause(String trace) {
        return trace.lines()
                .filter(line -> !line.startsWith("\t"))
                .reduce((outer, inner) -> inner.startsWith("Caused by: ") ? inner : outer)
                .orElse("")
                .replaceFirst("^Caused by: ", "");
    }

    /** The service that a component is waiting for. */
    Optional<String> waiting() {
        return configurations()
                .flatMap(configuration -> Stream.of(configuration.unsatisfiedReferences)
                        .flatMap(unsatisfied -> Stream.of(configuration.description.references)
                                .filter(reference -> reference.name.equals(unsatisfied.name))))
                .findFirst()
                .map(reference ->
                        "is waiting for a " + reference.interfaceName + " service. Add the bundle that provides one");
    }

    private Stream<ComponentConfigurationDTO> configurations() {
        return components.stream()
                .flatMap(runtime -> runtime.getComponentDescriptionDTOs(bundle).stream()
                        .flatMap(description -> runtime.getComponentConfigurationDTOs(description).stream()));
    }

    /** Such as "addresses: socket" or "commands: get, idn, play". */
    String provides() {
        Map<String, Set<String>> kinds = new TreeMap<>();
        BiConsumer<String, String> add = (kind, name) ->
                kinds.computeIfAbsent(kind, unused -> new TreeSet<>()).add(name);
        services(bundle)
                .forEach(service -> use(service, object -> {
                    if (object instanceof Transport
                            && service.getProperty(SigdockTransport.PREFIX_ + "schemes") instanceof String[] schemes) {
                        Stream.of(schemes).forEach(scheme -> add.accept("addresses", scheme));
                    } else if (object instanceof Family family) {
                        family.models().forEach(model -> add.accept("models", model.name()));
                    } else if (object instanceof SignalFormat format) {
                        add.accept("formats", format.name());
                    } else if (object instanceof Command) {
                        add.accept("commands", String.valueOf(service.getProperty(SigdockCommand.PREFIX_ + "name")));
                    }
                    return true;
                }));
        return kinds.entrySet().stream()
                .map(kind -> kind.getKey() + ": " + String.join(", ", kind.getValue()))
                .collect(Collectors.joining("; "));
    }

    private <T> Optional<T> use(ServiceReference<?> service, Function<Object, T> action) {
        try {
            return Optional.ofNullable(context.getService(service)).map(action);
        } catch (RuntimeException | LinkageError e) {
            return Optional.empty();
        } finally {
            context.ungetService(service);
        }
    }
}
