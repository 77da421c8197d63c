package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Instrument;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.Outcome;
import io.sigdock.testkit.ScriptedPeer;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The attenuator example: a host program calls a plugin through the plugin's own interface. */
class SharedTypesIT {
    private static final Path EXAMPLE = Checkout.ROOT.resolve("examples/attenuator");
    private static final Path PLUGINS = EXAMPLE.resolve("target");
    private static final Path PLUGIN = PLUGINS.resolve("attenuator-plugin.jar");

    private static ScriptedPeer attenuator(String identity) throws IOException {
        return new ScriptedPeer(client -> {
            String attenuation = "0";
            while (true) {
                String line = client.readLine();
                if (line.startsWith(":ATT ")) {
                    attenuation = line.substring(":ATT ".length());
                } else {
                    client.write(
                            (line.equals("*IDN?") ? identity : line.equals(":ATT?") ? attenuation : "+0,\"No error\"")
                                    + "\n");
                }
            }
        });
    }

    private static Outcome host(ScriptedPeer peer, String attenuation) throws Exception {
        String classPath = String.join(
                File.pathSeparator,
                Checkout.HOME.resolve("lib") + "/*",
                Checkout.bundle("api").toString(),
                PLUGIN.toString());
        return Child.start(
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        classPath,
                        EXAMPLE.resolve("SetAttenuation.java"),
                        PLUGINS,
                        peer.address(),
                        attenuation)
                .finish();
    }

    @Test
    void theHostSetsAStepAndIsRefusedAnyOtherValue() throws Exception {
        try (ScriptedPeer peer = attenuator("ACME,AT70,1,1")) {
            assertThat(host(peer, "30dB").lines()).containsExactly("AT70 is at 30 dB");
            host(peer, "35dB").failed(2, "no step of 35 dB");
            assertThat(peer.heard())
                    .filteredOn(line -> line.startsWith(":ATT "))
                    .containsExactly(":ATT 30");
        }
    }

    @Test
    void anotherInstrumentIsRefusedByName() throws Exception {
        try (ScriptedPeer peer = attenuator("ACME,SG6,1,1")) {
            host(peer, "30dB").failed(2, "No StepAttenuator driver supports", "SG6");
        }
    }

    @Test
    void aTypeThatIsNotSharedIsRefusedWithTheRemedy() throws Exception {
        try (URLClassLoader own = new URLClassLoader(
                        new URL[] {PLUGIN.toUri().toURL()}, getClass().getClassLoader());
                ScriptedPeer peer = attenuator("ACME,AT70,1,1");
                Sigdock dock =
                        Sigdock.builder().deploy(PLUGINS).listener(note -> {}).start()) {
            Class<? extends Instrument> type =
                    own.loadClass("com.example.attenuator.api.StepAttenuator").asSubclass(Instrument.class);
            assertThatThrownBy(() -> dock.open(peer.address(), type))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("Sigdock.builder().share(StepAttenuator.class)");
            assertThatThrownBy(() -> Sigdock.builder().share(type).start())
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("same class path");
        }
    }
}
