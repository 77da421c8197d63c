package io.sigdock.launcher;

import io.sigdock.api.BadInputException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.osgi.framework.Constants;

/** Makes bundles load some packages from the host program's class path, so that both sides have the same classes. */
final class SharedPackages {
    private SharedPackages() {}

    static void addTo(Map<String, String> settings, List<Class<?>> types) {
        if (types.isEmpty()) {
            return;
        }
        for (Class<?> type : types) {
            requireShareable(type);
            // The export lets a plugin resolve that imports the package without carrying it.
            settings.merge(
                    Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                    type.getPackageName() + ";version=" + version(type).orElse("0.0.0"),
                    (before, export) ->
                            List.of(before.split(",", -1)).contains(export) ? before : before + "," + export);
        }
        // Delegation also overrides a plugin's private copy of the package.
        settings.put(
                Constants.FRAMEWORK_BOOTDELEGATION,
                types.stream().map(Class::getPackageName).collect(Collectors.joining(",")));
        settings.put(Constants.FRAMEWORK_BUNDLE_PARENT, Constants.FRAMEWORK_BUNDLE_PARENT_FRAMEWORK);
    }

    private static void requireShareable(Class<?> type) {
        String name = type.getPackageName();
        if (name.isEmpty() || name.startsWith("java.")) {
            throw new BadInputException(
                    "Cannot share " + type.getName() + ". Give a type from the plugin's API package.");
        }
        if (!isOnLauncherClassPath(type)) {
            throw new BadInputException("Cannot share " + type.getName()
                    + ", which sigdock's class loader does not see. Put its jar on the same class path as sigdock.");
        }
    }

    private static boolean isOnLauncherClassPath(Class<?> type) {
        try {
            return Class.forName(type.getName(), false, SharedPackages.class.getClassLoader()) == type;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    /** The version under which the type's jar exports its package, if that jar is a bundle. */
    private static Optional<String> version(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        if (source == null
                || source.getLocation() == null
                || !source.getLocation().getProtocol().equals("file")) {
            return Optional.empty();
        }
        try {
            return ManifestClause.parse(
                            BundleJar.read(Path.of(source.getLocation().toURI()))
                                    .exports())
                    .stream()
                    .filter(export -> export.name().equals(type.getPackageName()))
                    .map(export -> export.value(Constants.VERSION_ATTRIBUTE))
                    .filter(version -> !version.isEmpty())
                    .findFirst();
        } catch (BundleStartException | URISyntaxException notABundle) {
            return Optional.empty();
        }
    }
}
