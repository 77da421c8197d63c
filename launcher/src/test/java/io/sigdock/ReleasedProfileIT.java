package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Inventory;
import io.sigdock.fixture.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The profile of each release still starts its bundles. */
@ParameterizedClass
@MethodSource("releases")
class ReleasedProfileIT extends Bench {
    @Parameter
    Path release;

    static List<Path> releases() throws IOException {
        return Files.readAllLines(Checkout.ROOT.resolve(".ci/releases")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(commit -> Checkout.ROOT.resolve("fixture/src/releases/" + commit.strip()))
                .toList();
    }

    @Test
    void theProfileRunsEachOfItsBundles() throws IOException {
        List<String> listed = Files.readAllLines(release.resolve("profiles/released.txt")).stream()
                .filter(line -> line.matches("[a-z0-9-]+"))
                .toList();
        try (Sigdock released =
                Sigdock.builder().config(release).profile("released").start()) {
            assertThat(released.service(Inventory.class).bundles().stream()
                            .filter(bundle -> bundle.problem().isEmpty())
                            .map(Inventory.Entry::name))
                    .containsAll(listed)
                    .contains("family-mxg")
                    .doesNotContain("family-esg");
        }
    }
}
