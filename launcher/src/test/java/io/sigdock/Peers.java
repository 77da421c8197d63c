package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Outside implementations. In CI a missing one fails the test; elsewhere the test is skipped. */
final class Peers {
    private static final String PYTHON = "/usr/bin/python3";
    private static final Map<List<String>, Boolean> FOUND = new ConcurrentHashMap<>();

    private Peers() {}

    /** Starts a script from {@code src/test/python}. */
    static Child python(String script, Object... arguments) throws IOException {
        requirePython();
        return Child.start(
                PYTHON, "-B", Checkout.ROOT.resolve("launcher/src/test/python").resolve(script), arguments);
    }

    static void requirePython() {
        require("python3-pyvisa-py, python3-serial and python3-numpy", PYTHON, "-c", "import pyvisa_py, serial, numpy");
    }

    static Child lxi(Object... arguments) throws IOException {
        require("lxi-tools", "lxi", "--version");
        return Child.start("lxi", arguments);
    }

    static void require(String packages, String... probe) {
        boolean found = FOUND.computeIfAbsent(List.of(probe), command -> {
            try {
                return Child.start(command.toArray()).finish().exitCode() == 0;
            } catch (IOException | InterruptedException e) {
                return false;
            }
        });
        String advice = "This test needs Debian's " + packages;
        assertThat(found || System.getenv("CI") == null).as(advice).isTrue();
        assumeTrue(found, advice);
    }
}
