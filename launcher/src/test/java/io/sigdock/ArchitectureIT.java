package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Inventory;
import io.sigdock.fixture.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the built bundles to the architecture page. */
class ArchitectureIT {
    private static final Pattern OUR_PACKAGE = Pattern.compile("io\\.sigdock[\\w.]*");

    /** The API packages whose services a bundle may not even know of, because they lie above it or beside it. */
    private static final Map<String, String> BARRED = Map.of(
            "transport-.*",
            "generator|sweep|status|files|data|waveform|lxi|lab|simulator",
            "waveform",
            "generator|sweep|files|status|lxi|lab|simulator|bus|discovery",
            "generator|status",
            "files|data|waveform|lxi|lab|simulator",
            "family-.*|dialect-.*",
            "lxi|lab",
            "files|files-ftp",
            "lxi|lab|simulator",
            "core|simulator",
            "sweep|status|files|data|waveform|lxi|lab",
            "lxi",
            "files|data|waveform|lab|simulator",
            "web",
            "simulator");

    static List<String> bundles() throws IOException {
        try (Stream<Path> folders = Files.list(Checkout.ROOT.resolve("bundles"))) {
            return folders.filter(folder -> Files.exists(folder.resolve("pom.xml")))
                    .map(folder -> folder.getFileName().toString())
                    .toList();
        }
    }

    private static List<String> ourPackages(String bundle, String header) throws IOException {
        try (JarFile jar = new JarFile(Checkout.bundle(bundle).toFile())) {
            String value = Objects.requireNonNullElse(
                    jar.getManifest().getMainAttributes().getValue(header), "");
            return OUR_PACKAGE.matcher(value).results().map(MatchResult::group).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("bundles")
    void bundlesMeetOnlyInTheApi(String bundle) throws IOException {
        assertThat(ourPackages(bundle, "Import-Package")).allMatch(name -> name.startsWith("io.sigdock.api"));
        assertThat(ourPackages(bundle, "Export-Package").isEmpty()).isEqualTo(!bundle.equals("api"));
        String own = "io.sigdock." + bundle.replace('-', '.');
        assertThat(ourPackages(bundle, "Private-Package"))
                .allMatch(name -> name.startsWith(own) || name.startsWith("io.sigdock.support"));
    }

    @ParameterizedTest
    @MethodSource("bundles")
    void dependenciesRunOneWay(String bundle) throws IOException {
        List<String> imports = ourPackages(bundle, "Import-Package");
        assertThat(imports).isNotEmpty();
        BARRED.forEach((bundles, packages) -> assertThat(imports)
                .noneMatch(name -> bundle.matches(bundles) && name.matches("io\\.sigdock\\.api\\.(" + packages + ")")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"core", "generator", "files", "cli", "web"})
    void sharedBundlesSpellNoVendorsCommand(String bundle) throws IOException {
        Pattern vendor = Pattern.compile(":(RAD|M?MEM|LIST|CORR)[A-Za-z]*:");
        try (Stream<Path> files = Files.walk(Checkout.ROOT.resolve("bundles/" + bundle + "/src/main"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(file ->
                            assertThat(Files.readString(file)).as("%s", file).doesNotContainPattern(vendor));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"family-mxg", "family-esg", "family-psg"})
    void aFamilysManifestDeclaresExactlyItsModels(String family) throws IOException {
        try (JarFile jar = new JarFile(Checkout.bundle(family).toFile());
                Sigdock dock = Sigdock.start()) {
            String declared = jar.getManifest()
                    .getMainAttributes()
                    .getValue("Provide-Capability")
                    .replaceFirst(".*sigdock\\.models;models:List<String>=\"([^\"]*)\".*", "$1");
            assertThat(dock.service(Inventory.class).bundles())
                    .filteredOn(bundle -> bundle.name().equals(family))
                    .singleElement()
                    .satisfies(
                            bundle -> assertThat(bundle.provides()).endsWith("models: " + declared.replace(",", ", ")));
        }
    }

    @Test
    void thePageGivesEachBundleOneSentence() throws IOException {
        assertThat(Pattern.compile("(?m)^\\| `([\\w-]+)` \\| (?:(?!\\. ).)*\\. \\|$")
                        .matcher(Files.readString(Checkout.ROOT.resolve("docs/architecture.md")))
                        .results()
                        .map(row -> row.group(1)))
                .containsExactlyInAnyOrderElementsOf(bundles());
    }
}
