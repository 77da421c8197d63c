package io.sigdock.launcher;

import io.sigdock.api.simulator.SimulatedFamily;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.Family;
import io.sigdock.api.spi.Transport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.jar.Attributes;
import org.osgi.framework.Constants;

/**
 * The {@code Provide-Capability} and {@code Require-Capability} headers of one bundle, which bnd makes from annotations.
 *
 * @param types the names of its service types and driver types
 * @param schemes its address schemes in lower case, each with its default ports
 * @param models the models of its families in upper case, if it declares them
 * @param required the service types of its mandatory references
 * @param included the service types of its {@code IncludesProviders} annotations
 */
record Capabilities(
        Set<String> types,
        Map<String, List<String>> schemes,
        Set<String> models,
        boolean declaresDrivers,
        List<String> required,
        List<String> included,
        List<StartRule> startRules) {
    private static final String SERVICE = "osgi.service";
    private static final String TYPE_FILTER = "(" + Constants.OBJECTCLASS + "=";

    /** One {@code StartsProviders} annotation. */
    record StartRule(List<String> of, List<String> ofSchemes, List<String> forTypes, List<String> forSchemes) {}

    static Capabilities of(Attributes headers) {
        Set<String> types = new HashSet<>();
        Map<String, List<String>> schemes = new HashMap<>();
        List<StartRule> rules = new ArrayList<>();
        Set<String> models = new HashSet<>();
        boolean declaresDrivers = false;
        for (ManifestClause clause : clauses(headers, Constants.PROVIDE_CAPABILITY)) {
            switch (clause.name()) {
                case SERVICE -> types.addAll(clause.list(Constants.OBJECTCLASS));
                case "sigdock.driver" -> {
                    types.add(clause.value(clause.name()));
                    declaresDrivers = true;
                }
                case "sigdock.transport" -> {
                    for (String scheme : lowerCase(clause.list("schemes"))) {
                        schemes.put(scheme, clause.list("defaultPorts"));
                    }
                }
                case "sigdock.models" -> {
                    for (String model : clause.list("models")) {
                        models.add(model.toUpperCase(Locale.ROOT));
                    }
                }
                case "sigdock.starts" ->
                    rules.add(new StartRule(
                            clause.list("of"),
                            lowerCase(clause.list("ofSchemes")),
                            clause.list("forTypes"),
                            lowerCase(clause.list("forSchemes"))));
                default -> {}
            }
        }
        List<ManifestClause> requirements = clauses(headers, Constants.REQUIRE_CAPABILITY);
        return new Capabilities(
                types,
                schemes,
                models,
                declaresDrivers,
                serviceTypes(requirements, Constants.EFFECTIVE_ACTIVE),
                serviceTypes(requirements, "sigdock.profile"),
                rules);
    }

    private static List<ManifestClause> clauses(Attributes headers, String name) {
        String header = headers.getValue(name);
        return header == null ? List.of() : ManifestClause.parse(header);
    }

    private static List<String> lowerCase(List<String> names) {
        List<String> lower = new ArrayList<>();
        for (String name : names) {
            lower.add(name.toLowerCase(Locale.ROOT));
        }
        return lower;
    }

    private static List<String> serviceTypes(List<ManifestClause> requirements, String effective) {
        List<String> types = new ArrayList<>();
        for (ManifestClause clause : requirements) {
            String filter = clause.value(Constants.FILTER_DIRECTIVE);
            int start = filter.indexOf(TYPE_FILTER);
            int end = filter.indexOf(')', start);
            if (clause.name().equals(SERVICE)
                    && start >= 0
                    && end > start
                    && clause.value(Constants.EFFECTIVE_DIRECTIVE).equals(effective)
                    && !clause.value(Constants.RESOLUTION_DIRECTIVE).equals(Constants.RESOLUTION_OPTIONAL)) {
                types.add(filter.substring(start + TYPE_FILTER.length(), end));
            }
        }
        return types;
    }

    /** True for a bundle from before {@code SigdockDriver}, which may drive any type. */
    boolean hasUndeclaredDrivers() {
        return !declaresDrivers && types.contains(Driver.class.getName());
    }

    /** True for a family without {@code SigdockModels}, which may have any model. */
    boolean hasUndeclaredModels() {
        return models.isEmpty()
                && (types.contains(Family.class.getName()) || types.contains(SimulatedFamily.class.getName()));
    }

    /** True for a bundle from before transports had capabilities, which may serve any scheme. */
    boolean hasUndeclaredSchemes() {
        return schemes.isEmpty() && types.contains(Transport.class.getName());
    }
}
