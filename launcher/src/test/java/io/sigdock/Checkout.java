package io.sigdock;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where things lie in the checkout that is being tested. */
final class Checkout {
    static final Path ROOT = Path.of(System.getProperty("checkout"));
    static final Path HOME = ROOT.resolve("launcher/target/home/sigdock/sigdock");
    static final Path EXAMPLE = ROOT.resolve("examples/qpsk.sigmf-meta");

    private Checkout() {}

    static Path bundle(String name) {
        return HOME.resolve("bundles/sigdock-" + name + ".jar");
    }

    /** A public sample file, which is not part of the project. */
    static Path sample(String name) {
        Path file = ROOT.resolveSibling("shared/samples").resolve(name);
        assumeTrue(Files.exists(file), "The public sample " + name + " is not beside the checkout");
        return file;
    }
}
