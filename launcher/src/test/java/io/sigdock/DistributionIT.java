package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DistributionIT {
    @TempDir
    Path folder;

    private Path unpack(String ending) throws Exception {
        Path archive;
        try (Stream<Path> files = Files.list(Checkout.ROOT.resolve("launcher/target"))) {
            archive = files.filter(file -> file.toString().endsWith(ending))
                    .findFirst()
                    .orElseThrow();
        }
        Path place = Files.createDirectory(folder.resolve("Program Files (100% x86)"));
        List<String> command = ending.equals(".zip")
                ? Outcome.strings(Path.of(System.getProperty("java.home"), "bin", "jar"), "xf", archive)
                : Outcome.strings("tar", "xzf", archive);
        new Child(new ProcessBuilder(command).directory(place.toFile()))
                .finish()
                .succeeded();
        return place.resolve(archive.getFileName().toString().replace(ending, ""));
    }

    /** This Java, and each other one from 17 on that lies beside it. */
    static Stream<Path> javas() throws IOException {
        Path own = Path.of(System.getProperty("java.home")).toRealPath();
        List<Path> homes = new ArrayList<>(List.of(own));
        try (DirectoryStream<Path> others = Files.newDirectoryStream(own.getParent())) {
            for (Path other : others) {
                Path release = other.resolve("release");
                if (Files.isRegularFile(release)
                        && Pattern.compile("JAVA_VERSION=\"(1[7-9]|[2-9]\\d)")
                                .matcher(Files.readString(release))
                                .find()) {
                    homes.add(other.toRealPath());
                }
            }
        }
        return homes.stream().distinct();
    }

    @ParameterizedTest
    @MethodSource("javas")
    void severalProcessesPlayAtOnceWithoutAWarningOrAWriteToTheInstallation(Path java) throws Exception {
        Path home = unpack(".tar.gz");
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Map<Path, Long> before = modifiedTimes(home);
        ProcessBuilder play = new ProcessBuilder(Outcome.strings(
                Child.script(home), "play", "SIM::N5182A", home.resolve("examples/qpsk.sigmf-meta"), "--json"));
        play.environment()
                .putAll(Map.of("JAVA_HOME", java.toString(), "SIGDOCK_JAVA_OPTIONS", "-Djava.io.tmpdir=" + temporary));
        for (Child child : List.of(new Child(play), new Child(play), new Child(play))) {
            Outcome outcome = child.finish();
            assertThat(outcome.json().get("samples").getAsInt()).isEqualTo(2000);
            assertThat(outcome.err().lines()).singleElement().asString().contains("is simulated");
        }
        assertThat(modifiedTimes(home)).isEqualTo(before);
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void theZipHoldsAllThatASiteNeeds() throws Exception {
        Path home = unpack(".zip");
        for (String file : List.of(
                "bin/sigdock",
                "bin/sigdock.cmd",
                "config/site.json",
                "config/profiles/lan-mxg.txt",
                "completion/sigdock.bash",
                "licenses/THIRD-PARTY.txt")) {
            assertThat(home.resolve(file)).isNotEmptyFile();
        }
        assertThat(Files.readString(home.resolve("bin/sigdock.cmd"))).contains("\r\n");
    }

    private static Map<Path, Long> modifiedTimes(Path home) throws IOException {
        try (Stream<Path> files = Files.walk(home)) {
            return files.collect(
                    Collectors.toMap(file -> file, file -> file.toFile().lastModified()));
        }
    }
}
