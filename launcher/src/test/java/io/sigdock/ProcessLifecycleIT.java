package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.fixture.Await;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Signals that arrive before the command has begun. */
@DisabledOnOs(OS.WINDOWS)
class ProcessLifecycleIT {
    /** Holds up the start until the process has begun to end, which refuses new shutdown hooks. */
    private static final String SLOW_STARTER = """
            @Component(immediate = true)
            public class Slow {
                @Activate void start() throws Exception {
                    System.err.println("starting");
                    try {
                        for (int n = 0; n < 3000; n++) {
                            Runtime.getRuntime().removeShutdownHook(new Thread());
                            Thread.sleep(10);
                        }
                    } catch (IllegalStateException ending) {}
                }
                @Deactivate void stop() { System.err.println("stopped in order"); }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void sigtermDuringTheStartStopsTheBundlesRunsNoCommandAndLeavesNoFiles() throws Exception {
        Path deploy = Files.createDirectory(folder.resolve("deploy"));
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Files.write(deploy.resolve("slow.jar"), TestBundle.build(folder, "com.example.slow", SLOW_STARTER));
        ProcessBuilder idn = new ProcessBuilder(
                Outcome.strings(Child.script(Checkout.HOME), "idn", "SIM::N5182A", "--deploy", deploy));
        idn.environment().put("SIGDOCK_JAVA_OPTIONS", "-Djava.io.tmpdir=" + temporary);
        try (Child child = new Child(idn)) {
            Await.until("the plugin is starting", () -> child.err().contains("starting"));
            child.signal("TERM");
            assertThat(child.finish().failed(143, "stopped in order").out()).isEmpty();
        }
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void anInterruptedFirstRunMakesTheClassArchiveNextTime() throws Exception {
        // A Java whose first run ends as Ctrl-C ends it.
        Path java = Files.createDirectories(folder.resolve("jdk/bin")).resolve("java");
        Files.writeString(java, """
                #!/bin/sh
                if mkdir "$0.interrupted" 2> /dev/null; then kill -INT $PPID; exit 130; fi
                exec '%s' "$@"
                """.formatted(Path.of(System.getProperty("java.home"), "bin", "java")));
        assertThat(java.toFile().setExecutable(true)).isTrue();
        Path cache = folder.resolve("cache");
        ProcessBuilder version = new ProcessBuilder(Outcome.strings(Child.script(Checkout.HOME), "--version"));
        version.environment()
                .putAll(Map.of("JAVA_HOME", folder.resolve("jdk").toString(), "SIGDOCK_CACHE", cache.toString()));

        assertThat(new Child(version).finish().exitCode()).isEqualTo(130);
        new Child(version).finish().succeeded();

        try (Stream<Path> files = Files.walk(cache)) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrder("classes.jsa", "stamp");
        }
    }
}
