package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.fixture.Await;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The log, {@code --debug}, and the trace of {@code serve}. */
class LoggingIT {
    private static final String SIM = "SIM::N5182A";
    private static final String FAULTY_COMMAND = """
            @Component
            @SigdockCommand(name = "fail", summary = "Fails")
            public class Fail implements Command {
                public int run(Invocation invocation) {
                    org.slf4j.MDC.put("key", "value");
                    org.slf4j.LoggerFactory.getLogger(Fail.class).warn(org.slf4j.MarkerFactory.getMarker("M"), "braces {} stay", "{}");
                    throw new IllegalStateException("outer", new java.io.IOException("the root cause"));
                }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void debugAddsTheLogOnStandardErrorAndChangesNothingElse() throws Exception {
        Outcome plain = Child.sigdock("get", SIM).finish().succeeded();
        assertThat(plain.err()).doesNotContain("INFO", "SLF4J");
        for (Outcome debug : List.of(
                Child.sigdock("--debug", "get", SIM).finish(),
                Child.sigdock("get", SIM, "--debug").finish())) {
            assertThat(debug.succeeded().out()).isEqualTo(plain.out());
            assertThat(debug.err())
                    .containsSubsequence(
                            "started simulator",
                            "link to " + SIM + " opened",
                            "GeneratorDriver drives",
                            "closed: done");
        }
    }

    @Test
    void aFailureOfTheLauncherOrOfACommandShowsItsStackTraceOnlyWithDebug() throws Exception {
        for (String[] words : List.of(
                new String[] {"idn", SIM, "--profile", "absent"}, new String[] {"set", SIM, "--freq", "fast"})) {
            Outcome plain = Child.sigdock((Object) words).finish().failed(2, "sigdock: ");
            Outcome debug = Child.sigdock(words, "--debug").finish();
            assertThat(debug.exitCode()).isEqualTo(2);
            assertThat(debug.out()).isEmpty();
            assertThat(debug.err()).contains(plain.err(), "BadInputException", "\tat ");
        }
    }

    @Test
    void aPluginLogsThroughSlf4jWhateverProviderTheHostHasChosen() throws Exception {
        Path deploy = Files.createDirectory(folder.resolve("deploy"));
        Files.write(deploy.resolve("fail.jar"), TestBundle.build(folder, "com.example.fail", FAULTY_COMMAND));
        ProcessBuilder command =
                new ProcessBuilder(Outcome.strings(Child.script(Checkout.HOME), "fail", "--deploy", deploy));
        command.environment().put("SIGDOCK_JAVA_OPTIONS", "-Dslf4j.provider=com.example.HostProvider");
        Outcome plain = new Child(command).finish();
        assertThat(plain.err().lines()).hasSize(2).noneMatch(line -> line.contains("braces"));
        command.command(Outcome.strings(command.command().toArray(), "--debug"));
        Outcome debug = new Child(command).finish();
        assertThat(debug.exitCode()).isEqualTo(plain.exitCode()).isEqualTo(70);
        assertThat(debug.err())
                .contains("WARN  Fail: braces {} stay", "Caused by: java.io.IOException: the root cause", "Fail.run");
    }

    @Test
    void serveTracesEachInstrumentUnderItsNameAndLogsJetty() throws Exception {
        Files.writeString(folder.resolve("site.json"), """
                { "instruments": { "mxg": { "address": "SIM::N5182A" }, "esg": { "address": "SIM::E4438C" } } }
                """);
        Path trace = Files.writeString(folder.resolve("trace.txt"), "an earlier run\n");
        try (Child serve = Child.sigdock(
                "serve",
                "--port",
                0,
                "--config",
                folder,
                "--log",
                folder.resolve("log"),
                "--trace",
                trace,
                "--debug")) {
            URI url = URI.create(serve.awaitReady().get(0));
            assertThatThrownBy(
                            () -> url.resolve("api/absent").toURL().openStream().close())
                    .isInstanceOf(IOException.class);
            Await.until("the request is logged", () -> serve.err().contains("HTTP 404 for GET /api/absent"));
            Await.until(
                    "both instruments have answered",
                    () -> Files.readString(trace).matches("(?s)(?=.* mxg < [^\n]*N5182A)(?=.* esg < [^\n]*E4438C).*"));
            Await.until("Jetty has logged", () -> serve.err().contains("INFO  Server: "));
        }
        assertThat(Files.readString(trace))
                .contains(" mxg > *IDN?")
                .containsOnlyOnce("sigdock trace")
                .doesNotContain("an earlier run");
    }

    @Test
    void serveDoesNotStartWithATraceThatCannotBeWritten() throws Exception {
        Child.sigdock(
                        "serve",
                        "--port",
                        0,
                        "--config",
                        folder,
                        "--log",
                        folder.resolve("log"),
                        "--trace",
                        folder.resolve("absent/trace.txt"))
                .finish()
                .failed(2, "trace.txt");
    }
}
