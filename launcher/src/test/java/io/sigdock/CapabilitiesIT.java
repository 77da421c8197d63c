package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.Address;
import io.sigdock.api.simulator.Simulator;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.Outcome;
import io.sigdock.testkit.ScriptedPeer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which bundles a profile has and a command starts, in a copy of the installation with further shipped bundles. */
class CapabilitiesIT {
    private static final String SIM = "SIM::N5182A";

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void install() throws Exception {
        home = Files.createDirectory(folder.resolve("home"));
        for (String part : List.of("bin", "lib", "bundles", "config")) {
            try (Stream<Path> files = Files.walk(Checkout.HOME.resolve(part))) {
                for (Path file : files.toList()) {
                    Files.copy(file, home.resolve(Checkout.HOME.relativize(file)));
                }
            }
        }
        for (String absent : List.of("transport-gpib", "transport-visa", "transport-telnet", "spreadsheet", "lxi")) {
            Files.delete(home.resolve("bundles/sigdock-" + absent + ".jar"));
        }
        for (String color : List.of("blue", "red")) {
            ship(color, """
                    @Component(property = "color=%s")
                    public class Provider implements IntSupplier { public int getAsInt() { return 1; } }
                    """.formatted(color));
        }
        ship("user", """
                @Component
                public class User implements Family {
                    @Reference(target = "(color=red)") IntSupplier needed;
                    @Reference volatile List<io.sigdock.api.waveform.Waveforms> optional;
                    public List<Model> models() { return List.of(); }
                }
                """);
        ship("late", """
                @Component
                public class Late implements LongSupplier { public long getAsLong() { return 42; } }
                """);
        ship("whiteboard", """
                @Component
                public class Entry implements DoubleSupplier { public double getAsDouble() { return 1; } }
                """);
        ship("includer", """
                @Component
                @SigdockTransport(schemes = "late")
                @IncludesProviders(LongSupplier.class)
                @StartsProviders(of = DoubleSupplier.class, forSchemes = "late")
                public class Includer implements Transport {
                    @Reference Dock dock;
                    public Link open(Address address, Map<String, String> settings, java.time.Duration timeout) {
                        throw new BadInputException("got " + (address.fields().contains("ask") ? dock.service(LongSupplier.class).getAsLong() : 0));
                    }
                }
                """);
    }

    private static void ship(String name, String source) throws Exception {
        Files.write(home.resolve("bundles/" + name + ".jar"), TestBundle.build(folder, "io.sigdock." + name, source));
    }

    private static Outcome sigdock(String profile, Object... words) throws Exception {
        Files.writeString(home.resolve("config/profiles/test.txt"), profile.replace(' ', '\n'));
        return Child.start("sh", Child.script(home), words, "--profile", "test").finish();
    }

    private static List<String> started(Outcome outcome) {
        return Pattern.compile("launcher: started (\\S+)")
                .matcher(outcome.err())
                .results()
                .map(line -> line.group(1))
                .filter(name -> !name.matches("org.apache.felix.(scr|log)|logging|core|cli"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            idn  | transport-socket
            off  | transport-socket generator
            get  | transport-socket generator dialect-keysight family-mxg
            """)
    void aCommandStartsOnlyWhatItUses(String command, String bundles) throws Exception {
        try (Sigdock far = Sigdock.start()) {
            Address served =
                    far.service(Simulator.class).serve("N5182A").addresses().get(0);
            Outcome outcome = Child.sigdock(command, served, "--debug").finish().succeeded();
            assertThat(started(outcome)).containsExactlyInAnyOrder(bundles.split(" "));
        }
    }

    @Test
    void playStartsNoTransportAndNoOptionalReader() throws Exception {
        assertThat(started(Child.sigdock("play", SIM, Checkout.EXAMPLE, "--debug")
                        .finish()
                        .succeeded()))
                .containsExactlyInAnyOrder(
                        "simulator", "waveform", "files", "generator", "dialect-keysight", "family-mxg");
    }

    @Test
    void aMandatoryReferencePullsInAndStartsTheProviderThatItsTargetNames() throws Exception {
        String profile = "cli simulator generator family-mxg user";
        assertThat(started(sigdock(profile, "get", SIM, "--debug").succeeded()))
                .containsSubsequence("red", "user")
                .doesNotContain("blue", "waveform");
        try (Sigdock far = Sigdock.start()) {
            Address served =
                    far.service(Simulator.class).serve("N5182A").addresses().get(0);
            assertThat(started(sigdock(profile + " transport-socket", "off", served, "--debug")
                            .succeeded()))
                    .containsExactly("transport-socket", "generator");
        }
        assertThat(sigdock(profile, "bundles").succeeded().out())
                .containsPattern("(?m)^user +\\S+ +running")
                .containsPattern("(?m)^blue .*not in the profile")
                .containsPattern("(?m)^waveform .*not in the profile")
                .containsPattern("(?m)^status .*not in the profile");
    }

    @Test
    void anIncludedProviderStartsOnlyWhenItsServiceIsAskedFor() throws Exception {
        assertThat(started(sigdock("cli includer", "idn", "LATE::quiet", "--debug")))
                .containsExactly("includer");
        Outcome asked = sigdock("cli includer", "idn", "LATE::ask", "--debug");
        assertThat(asked.err()).contains("got 42");
        assertThat(started(asked)).containsExactly("includer", "late");
    }

    @Test
    void aSchemeStartsTheWhiteboardProvidersOfTheProfile() throws Exception {
        assertThat(started(sigdock("cli includer whiteboard", "idn", "LATE::quiet", "--debug")))
                .containsExactly("whiteboard", "includer");
    }

    @Test
    void aBundleIsNamedWhetherItIsOutsideTheProfileOrNotInstalled() throws Exception {
        sigdock("cli", "idn", SIM).failed(2, "needs the bundle simulator");
        sigdock("cli simulator", "get", SIM).failed(2, "needs the bundle generator");
        sigdock("*", "idn", "GPIB0::19::INSTR").failed(2, "needs the bundle transport-gpib");
        try (ScriptedPeer peer = new ScriptedPeer(client -> {})) {
            sigdock("*", "lxi", "send", "LAN0", "--tcp", "--to", peer.address()).failed(2, "needs the bundle lxi");
        }
    }

    /** Nothing connects: a service that needs no instrument reports each entry's limit. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TCPIP::127.0.0.1::5023::TELNET | 127.0.0.1                          | true
            127.0.0.1:7777                 | TCPIP::127.0.0.1::hislip0::INSTR   | true
            TCPIP::127.0.0.1::INSTR        | 127.0.0.1:5025                     | true
            PRLGX-TCPIP::127.0.0.1::19     | PRLGX-TCPIP::127.0.0.1::1234::19   | true
            127.0.0.1:5026                 | 127.0.0.1                          | false
            """)
    void aLimitMatchesDefaultPortsWithNoTransportInTheProfile(
            String limited, String other, boolean same, @TempDir Path config) throws Exception {
        Files.writeString(Files.createDirectory(config.resolve("profiles")).resolve("none.txt"), "version 1");
        Files.writeString(config.resolve("site.json"), """
                { "instruments": { "a": { "address": "%s", "maxPower": "0 dBm" }, "b": { "address": "%s" } } }
                """.formatted(limited, other));
        try (Sigdock dock = Sigdock.builder().config(config).profile("none").start()) {
            assertThat(dock.site().instruments().get(1).maxPower().isPresent()).isEqualTo(same);
        }
    }
}
