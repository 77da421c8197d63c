package io.sigdock.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the API against that of each released commit, with bnd's baselining: no break, and a version for each addition. */
@Tag("slow")
class CompatibilityTest {
    private static final Path CHECKOUT = Path.of(System.getProperty("checkout"));
    private static final String SOURCES = "bundles/api/src/main/java";

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> everyReleaseIsKept() throws IOException {
        return releases(CHECKOUT.resolve(".ci/releases")).stream()
                .map(commit -> DynamicTest.dynamicTest(
                        commit,
                        () -> assertThat(complaints(sourcesAt(commit), sources()))
                                .isEmpty()));
    }

    @Test
    void aListThatNamesNoReleaseFails() throws IOException {
        Path list = Files.writeString(folder.resolve("releases"), "# none yet\n\n");
        assertThatThrownBy(() -> releases(list)).isInstanceOf(AssertionError.class);
    }

    private static List<String> releases(Path list) throws IOException {
        List<String> commits = Files.readAllLines(list).stream()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList();
        assertThat(commits).as("The releases in " + list).isNotEmpty();
        return commits;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Connection.java | void write(String message);  | ''                                     | io.sigdock.api.scpi breaks
            Family.java     | List<Model> models();        | List<Model> models(); void more();     | io.sigdock.api.spi breaks
            Connection.java | void write(String message);  | void write(String message); void more(); | io.sigdock.api.scpi needs version
            Connection.java | Sends a message              | Transmits a message                    | ''
            """)
    void theComparisonTellsABreakFromAnAdditionAndFromNoChange(
            String file, String before, String after, String complaint) throws Exception {
        Map<String, String> changed = new HashMap<>(sources());
        changed.replaceAll((name, text) -> name.endsWith(file) ? text.replace(before, after) : text);
        assertThat(changed).isNotEqualTo(sources());
        assertThat(String.join("", complaints(sources(), changed)).replaceAll(" [\\d.]+$", ""))
                .isEqualTo(complaint);
    }

    private static Map<String, String> sources() throws IOException {
        return read(CHECKOUT.resolve(SOURCES));
    }

    private Map<String, String> sourcesAt(String commit) throws Exception {
        Path zip = folder.resolve(commit + ".zip");
        Process git = new ProcessBuilder(
                        "git", "-C", CHECKOUT.toString(), "archive", "-o", zip.toString(), commit, SOURCES)
                .start();
        boolean found = git.waitFor() == 0;
        assertThat(found || System.getenv("CI") == null)
                .as("The history has " + commit)
                .isTrue();
        assumeTrue(found, "This copy has no history with " + commit);
        try (FileSystem archive = FileSystems.newFileSystem(zip)) {
            return read(archive.getPath(SOURCES));
        }
    }

    private static Map<String, String> read(Path root) throws IOException {
        Map<String, String> sources = new HashMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                sources.put(root.relativize(file).toString(), Files.readString(file));
            }
        }
        return sources;
    }

    private List<String> complaints(Map<String, String> older, Map<String, String> newer) throws Exception {
        try (Processor reporter = new Processor();
                Builder oldBuild = new Builder();
                Builder newBuild = new Builder()) {
            return new Baseline(reporter, new DiffPluginImpl())
                    .baseline(build(newer, newBuild), build(older, oldBuild), null).stream()
                            .filter(info -> info.mismatch || breaks(info))
                            .map(info -> info.packageName
                                    + (breaks(info) ? " breaks" : " needs version " + info.suggestedVersion))
                            .toList();
        }
    }

    private static boolean breaks(Baseline.Info info) {
        return Set.of(Delta.MAJOR, Delta.REMOVED).contains(info.packageDiff.getDelta());
    }

    private Jar build(Map<String, String> sources, Builder builder) throws Exception {
        Path root = Files.createTempDirectory(folder, "api");
        Path classes = Files.createDirectory(root.resolve("classes"));
        List<String> arguments = new ArrayList<>(List.of("-encoding", "UTF-8", "-proc:none", "-d", classes.toString()));
        for (Map.Entry<String, String> source : sources.entrySet()) {
            Path file = root.resolve(source.getKey());
            Files.createDirectories(file.getParent());
            arguments.add(Files.writeString(file, source.getValue()).toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        builder.addClasspath(classes.toFile());
        builder.setProperty("Export-Package", "io.sigdock.api.*");
        return builder.build();
    }
}
