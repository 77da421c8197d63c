package io.sigdock.launcher;

import static java.util.Objects.requireNonNull;

import io.sigdock.support.MessageText;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The shipped bundles and configuration. It is only read, so any number of processes can share it. */
record Installation(Path home, List<BundleJar> jars, Map<String, String> unreadable) {

    /** Finds the distribution's folder, or for a Java program unpacks the copy inside the launcher's jar. */
    static Path findHome(Path scratch) throws IOException {
        try (InputStream embedded = Installation.class.getResourceAsStream("home.zip")) {
            return embedded == null ? besideLauncher() : unpack(embedded, scratch.resolve("home"));
        }
    }

    /** The API's jar, which is all that the framework needs to start. */
    static BundleJar api(Path home) throws IOException {
        Path file = home.resolve("bundles").resolve("sigdock-api.jar");
        try {
            return BundleJar.read(file);
        } catch (BundleStartException e) {
            throw new IOException("the bundle api is missing from " + file.getParent() + ", or damaged", e);
        }
    }

    static Installation read(Path home) throws IOException {
        List<BundleJar> jars = new ArrayList<>();
        Map<String, String> unreadable = new TreeMap<>();
        for (Path file : BundleJar.in(home.resolve("bundles"))) {
            try {
                jars.add(BundleJar.read(file));
            } catch (BundleStartException e) {
                unreadable.put(String.valueOf(file.getFileName()), MessageText.reason(e));
            }
        }
        return new Installation(home, jars, unreadable);
    }

    private static Path besideLauncher() throws IOException {
        try {
            return Path.of(Installation.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .resolve("../..")
                    .normalize();
        } catch (URISyntaxException e) {
            throw new IOException("the launcher cannot tell where it is", e);
        }
    }

    private static Path unpack(InputStream archive, Path home) throws IOException {
        ZipInputStream zip = new ZipInputStream(archive);
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            Path file = home.resolve(entry.getName());
            if (!entry.isDirectory()) {
                Files.createDirectories(requireNonNull(file.getParent()));
                Files.copy(zip, file);
            }
        }
        return home;
    }

    static Path config(Path home) {
        return home.resolve("config");
    }

    BundleJar require(String name) throws IOException {
        return jars.stream()
                .filter(jar -> jar.name().equals(name))
                .findFirst()
                .orElseThrow(
                        () -> new IOException("the bundle " + name + " is missing from " + home.resolve("bundles")));
    }
}
