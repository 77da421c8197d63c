package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.MissingBundleException;
import io.sigdock.api.generator.Model;
import io.sigdock.api.scpi.Connection;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Bundles that a site adds, and profiles that leave ours out. */
class PluginsIT extends DeployBench {
    @Override
    Sigdock.Builder builder() throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("profiles")).resolve("bare.txt"),
                "\uFEFFgenerator\r\ncli # for the tests\r\nfamily-mgx\r\n");
        return super.builder().profile("bare");
    }

    @Test
    void theRackExampleAddsATransportAndACommand() throws Exception {
        String rack = "RACK::127.0.0.1::" + generator.peer.port() + "::3";
        generator.state.putAll(
                Map.of("*IDN", "ACME,VSG6,1,1", "*OPT", "F06", ":RF:GAIN", "-30", ":FREQ MAX", "1E5", ":OUTP", "1"));
        put(
                "acme.jar",
                Files.readAllBytes(Checkout.ROOT.resolve("examples/plugin/target/acme-plugin.jar")),
                "added acme-plugin");
        put(
                "rack.jar",
                Files.readAllBytes(Checkout.ROOT.resolve("examples/rack/target/rack-plugin.jar")),
                "added rack-plugin");
        assertThat(sigdock("bundles").succeeded().out()).contains("addresses: rack; commands: rf-off", "models: VSG6");
        sigdock("set", rack, "--freq", "7GHz").failed(2, "9 kHz to 6 GHz");
        assertThat(sigdock("rf-off", rack).lines()).containsExactly("VSG6 at " + rack + ": RF off");
        assertThat(generator.commands).endsWith("SLOT 3", ":OUTP OFF");
        remove("rack.jar", "rack-plugin has stopped");
        sigdock("rf-off", rack).failed(2, "no command 'rf-off'");
    }

    @Test
    void aProfileWithTheSimulatorHasEverySimulatedModelButDrivesOnlyItsOwnFamilies() throws IOException {
        Files.writeString(folder.resolve("profiles/sim.txt"), "simulator\ngenerator\nfamily-mxg\ncli\n");
        try (Sigdock sim = Sigdock.builder().config(folder).profile("sim").start()) {
            assertThat(Outcome.of(sim, "idn", "SIM::E4438C").succeeded().out()).contains("E4438C");
            Outcome.of(sim, "get", "SIM::E4438C").failed(2, "needs the bundle family-esg");
            Outcome.of(sim, "get", "SIM::N5182A").succeeded();
            Outcome.of(sim, "idn", "SIM::E4439C").failed(2, "E4438C, E8257D");
            assertThat(sim.models()).extracting(Model::name).contains("N5182A").doesNotContain("E4438C");
            assertThat(Outcome.of(sim, "bundles").out()).containsPattern("family-esg .* not in the profile sim");
        }
    }

    @Test
    void withNoTransportLeftACallerWaitsAndThenHearsTheBundlesName() throws Exception {
        put("socket.jar", Jars.shipped("transport-socket"), "added");
        Connection connection = connect();
        remove("socket.jar", "has stopped");
        assertThatThrownBy(() -> connection.withTimeout(Duration.ofMillis(100)).write(":NEVER 1"))
                .isInstanceOf(MissingBundleException.class)
                .hasMessageContaining("transport-socket");
        put("socket.jar", Jars.shipped("transport-socket"));
        connection.withTimeout(Duration.ofSeconds(30)).write(":WAITED 1");
        assertThat(generator.commands).containsExactly(":WAITED 1");
    }

    @Test
    void eachMissingBundleIsNamedUntilItIsAdded() throws Exception {
        for (String bundle : List.of("waveform", "transport-socket", "files", "family-mxg")) {
            play(Checkout.EXAMPLE, "").failed(2, "needs the bundle " + bundle);
            put(bundle + ".jar", Jars.shipped(bundle), "added " + bundle);
        }
        play(Checkout.EXAMPLE, "").succeeded();
    }

    @Test
    void theListSaysWhyABundleIsNotRunning() {
        assertThat(sigdock("bundles").succeeded().out())
                .containsPattern("files .* not running +It is not in the profile bare")
                .containsPattern("family-mgx .* not installed; family-mxg is")
                .containsPattern("felix.scr +\\S+ +running");
    }

    @Test
    void theLanOnlyMxgProfilePlaysAndNamesWhatItLacks() {
        try (Sigdock lan = Sigdock.builder().profile("lan-mxg").start()) {
            Outcome.of(lan, "play", generator.address(), Checkout.EXAMPLE).succeeded();
            Outcome.of(lan, "idn", "GPIB0::19::INSTR").failed(2, "transport-gpib");
            generator.state.put("*IDN", "Agilent Technologies, E8267D, US1, C.06.21");
            Outcome.of(lan, "play", generator.address(), Checkout.EXAMPLE).failed(2, "family-psg");
        }
    }

    @Test
    void aMistypedProfileOrFolderIsRefused() {
        assertThatThrownBy(() -> Sigdock.builder().profile("lan-mgx").start())
                .hasMessageContaining("Did you mean 'lan-mxg'?");
        assertThatThrownBy(
                        () -> Sigdock.builder().config(folder.resolve("absent")).start())
                .hasMessageContaining("does not exist");
    }
}
