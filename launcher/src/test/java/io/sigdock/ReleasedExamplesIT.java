package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import aQute.bnd.osgi.Builder;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Child;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The example plugin and the example program of each release, compiled against that release, run unchanged. */
@ParameterizedClass
@MethodSource("io.sigdock.ReleasedProfileIT#releases")
class ReleasedExamplesIT extends DeployBench {
    private static final List<String> PLATFORM = List.of("bundles/api", "support", "launcher");

    @Parameter
    Path release;

    @Test
    void thePluginAddsItsFamilyItsTransportAndItsCommand() throws Exception {
        Path classes = compile("examples/plugin");
        ByteArrayOutputStream jar = new ByteArrayOutputStream();
        try (Builder bnd = new Builder()) {
            bnd.addClasspath(classes.toFile());
            bnd.setProperty("Bundle-SymbolicName", "acme-plugin");
            bnd.setProperty("Private-Package", "com.example.*");
            // Gives the imports the release's version ranges.
            bnd.setProperty("Import-Package", "io.sigdock.api.*;version='[1.0,2)',*");
            bnd.build().write(jar);
        }
        put("acme.jar", jar.toByteArray(), "added acme-plugin");
        String rack = "RACK::127.0.0.1::" + generator.peer.port() + "::3";
        generator.state.putAll(Map.of("*IDN", "ACME,SG6,1,1", "*OPT", "F06", ":FREQ MAX", "1E5", ":OUTP", "1"));
        sigdock("set", rack, "--freq", "7GHz").failed(2, "9 kHz to 6 GHz");
        sigdock("set", rack, "--power", "-30").succeeded();
        assertThat(sigdock("rf-off", rack).lines()).containsExactly("SG6 at " + rack + ": RF off");
        assertThat(generator.commands).containsSubsequence(":POW -30 DBM", "SLOT 3", ":OUTP OFF");
    }

    @Test
    void theProgramPlays() throws Exception {
        // Today's classes come first, so the release's platform classes are not used.
        String classPath = String.join(
                File.pathSeparator,
                Checkout.HOME.resolve("lib") + "/*",
                Checkout.bundle("api").toString(),
                compile("examples/program").toString());
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        try (Child program = Child.start(java, "-cp", classPath, "com.example.Play", "SIM::N5182A", Checkout.EXAMPLE)) {
            assertThat(program.finish().succeeded().out()).contains("N5182A", "plays at 2.4 GHz");
        }
    }

    /** Compiles one of the release's examples with the release's own sources, which it takes from the history. */
    private Path compile(String example) throws Exception {
        String commit = release.getFileName().toString();
        Path zip = folder.resolve("release.zip");
        Process git = new ProcessBuilder("git", "-C", Checkout.ROOT.toString(), "archive", "-o", zip.toString(), commit)
                .start();
        boolean found = git.waitFor() == 0;
        assertThat(found || System.getenv("CI") == null)
                .as("The history has " + commit)
                .isTrue();
        assumeTrue(found, "This copy has no history with " + commit);
        Path sources = folder.resolve("sources");
        Path classes = Files.createDirectory(folder.resolve("classes"));
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-nowarn", "-encoding", "UTF-8", "-d", classes.toString()));
        arguments.addAll(List.of("-Xprefer:source", "-sourcepath", sources.toString()));
        try (FileSystem archive = FileSystems.newFileSystem(zip)) {
            for (String module : PLATFORM) {
                copySources(archive.getPath(module, "src/main/java"), sources);
            }
            copySources(archive.getPath(example, "src/main/java"), sources)
                    .forEach(file -> arguments.add(file.toString()));
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        return classes;
    }

    private static List<Path> copySources(Path from, Path to) throws IOException {
        List<Path> copies = new ArrayList<>();
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = to.resolve(from.relativize(file).toString());
                Files.createDirectories(copy.getParent());
                copies.add(Files.copy(file, copy));
            }
        }
        return copies;
    }
}
