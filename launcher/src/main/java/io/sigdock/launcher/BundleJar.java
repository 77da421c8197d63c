package io.sigdock.launcher;

import static java.util.Objects.requireNonNull;

import io.sigdock.support.MessageText;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.osgi.framework.Constants;

/** A jar file and what its manifest says. */
record BundleJar(
        Path file,
        String symbolicName,
        String version,
        String description,
        String exports,
        String imports,
        boolean hasComponents,
        Capabilities capabilities) {
    private static final String OURS = "io.sigdock.";

    /** The jars of a folder, without the hidden ones that copying tools and editors leave. */
    static List<Path> in(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches("(?i)[^.~].*\\.jar"))
                    .filter(Files::isRegularFile)
                    .sorted()
                    .toList();
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    static BundleJar read(Path file) throws BundleStartException {
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            Manifest manifest = jar.getManifest();
            return of(file, manifest == null ? new Attributes() : manifest.getMainAttributes());
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    static BundleJar of(Path file, Attributes headers) throws BundleStartException {
        String symbolicName = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
        if (symbolicName == null) {
            throw new BundleStartException(
                    "is not an OSGi bundle: its manifest has no Bundle-SymbolicName. Build it with bnd");
        }
        return new BundleJar(
                file,
                symbolicName.split(";", 2)[0].strip(),
                header(headers, Constants.BUNDLE_VERSION),
                header(headers, Constants.BUNDLE_DESCRIPTION),
                header(headers, Constants.EXPORT_PACKAGE),
                header(headers, Constants.IMPORT_PACKAGE),
                !(header(headers, "Service-Component") + header(headers, Constants.BUNDLE_ACTIVATOR)).isBlank(),
                Capabilities.of(headers));
    }

    /** Reads every entry, because Java does not compare a jar's checksums by itself. */
    void verifyChecksums() throws BundleStartException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    in.transferTo(OutputStream.nullOutputStream());
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new IOException("bad checksum of " + entry.getName());
                    }
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(e);
        }
    }

    private static BundleStartException damaged(Exception cause) {
        return new BundleStartException("is half-copied or corrupt (" + MessageText.reason(cause) + "). Copy it again");
    }

    private static String header(Attributes headers, String name) {
        return Objects.requireNonNullElse(headers.getValue(name), "");
    }

    /** True if it only exports packages, and has nothing to start. */
    boolean isLibrary() {
        return !exports.isEmpty() && !hasComponents;
    }

    /** True if it imports a package that a library exports. */
    boolean uses(BundleJar library) {
        return !Collections.disjoint(packages(imports), packages(library.exports));
    }

    private static Set<String> packages(String header) {
        Set<String> names = new HashSet<>();
        // Without a regular expression, because Jetty's headers are long and every command reads them.
        boolean quoted = false;
        boolean inName = true;
        int start = 0;
        for (int at = 0; at <= header.length(); at++) {
            char c = at < header.length() ? header.charAt(at) : ',';
            quoted ^= c == '"';
            if (!quoted && (c == ',' || c == ';')) {
                if (inName) {
                    names.add(header.substring(start, at).strip());
                }
                inName = c == ',';
                start = at + 1;
            }
        }
        return names;
    }

    /** True if sigdock comes with it. Its capabilities then tell when it is needed. */
    boolean isOurs() {
        return symbolicName.startsWith(OURS) || symbolicName.startsWith("org.apache.felix.");
    }

    /** {@code transport-socket} for one of ours, and the symbolic name for a plugin. */
    String name() {
        return symbolicName.startsWith(OURS)
                ? symbolicName.substring(OURS.length()).replace('.', '-')
                : symbolicName;
    }
}
