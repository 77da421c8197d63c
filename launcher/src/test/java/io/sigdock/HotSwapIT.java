package io.sigdock;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.api.waveform.Waveforms;
import io.sigdock.fixture.Await;
import io.sigdock.fixture.Checkout;
import io.sigdock.fixture.Child;
import io.sigdock.fixture.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HotSwapIT extends DeployBench {
    private static final String SOCKET = "transport-socket";

    @Test
    void aJarReplacesTheShippedBundleUntilItIsRemoved() throws Exception {
        Connection connection = connect();
        put("new.jar", Jars.withHeader(SOCKET, "Bundle-Version", "9.0.0"), "replaced transport-socket, version 9.0.0");
        connection.write(":STEP 1");
        assertThat(sigdock("bundles").succeeded().out())
                .containsPattern("transport-socket +9.0.0 +running +\\(deployed\\)");
        remove("new.jar", "the shipped transport-socket is back");
        connection.write(":STEP 2");
        assertThat(generator.commands).containsExactly(":STEP 1", ":STEP 2");
        assertThat(generator.peer.connections()).isEqualTo(3);
    }

    @Test
    void whatWasSentIsCarriedOutBeforeTheNewLinkIsUsed() throws Exception {
        generator.on(":SLOW", client -> {
            Thread.sleep(800);
            generator.commands.add("finished");
            return null;
        });
        Connection connection = connect().withoutErrorChecks();
        connection.write(":SLOW 1");
        put("new.jar", Jars.shipped(SOCKET), "replaced");
        connection.write(":NEXT 1");
        connection.close();
        assertThat(generator.commands).containsExactly(":SLOW 1", "finished", ":NEXT 1");
    }

    @Test
    void aDownloadFinishesFirstEvenIfItOutlastsTheFrameworksOwnPatience() throws Exception {
        Path file = Files.write(folder.resolve("long.bin"), new byte[4_000_000]);
        byte[] jar = Jars.shipped(SOCKET);
        generator.on(":MEM:DATA ", client -> {
            put("new.jar", jar);
            for (int part = 0; part < 100; part++) {
                client.in().readNBytes(40_000);
                Thread.sleep(70);
            }
            generator.files.put("long", new byte[4_000_000]);
            return null;
        });
        play(file, "--rate 1MHz --rf on").succeeded();
        assertThat(awaitNote()).contains("replaced");
        assertThat(generator.peer.connections()).isEqualTo(2);
    }

    static Stream<Object[]> badJars() throws IOException {
        byte[] whole = Jars.shipped(SOCKET);
        byte[] flipped = whole.clone();
        flipped[new String(whole, ISO_8859_1).indexOf("TcpLink.class") + 500] ^= 1;
        return Stream.of(
                new Object[] {"half-copied", Arrays.copyOf(whole, whole.length / 2)},
                new Object[] {"half-copied", new byte[0]},
                new Object[] {"corrupt", flipped},
                new Object[] {
                    "not an OSGi bundle", Jars.altered(SOCKET, "MANIFEST.MF", text -> "Manifest-Version: 1.0\n")
                },
                new Object[] {"needs the package com.absent", Jars.withHeader(SOCKET, "Import-Package", "com.absent")},
                new Object[] {
                    "needs Java 99",
                    Jars.withHeader(SOCKET, "Require-Capability", "osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=99))\"")
                },
                new Object[] {"failed to start", Jars.withHeader(SOCKET, "Bundle-Activator", "com.absent.Activator")},
                new Object[] {"failed to start", Jars.altered(SOCKET, "SocketTransport.class", text -> "junk")},
                new Object[] {"failed to start", Jars.altered(SOCKET, "TcpLink.class", text -> "junk")},
                new Object[] {"failed to start", Jars.altered(SOCKET, "Transport.xml", text -> "<junk")},
                new Object[] {"cannot be replaced while running", Jars.shipped("core")});
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("badJars")
    void aBadJarIsReportedAndTheRunningBundleStays(String complaint, byte[] jar) throws Exception {
        Connection connection = connect();
        put("new.jar", jar, complaint);
        connection.write(":STEP 1");
        assertThat(generator.peer.connections()).isOne();
        assertThat(sigdock("bundles").succeeded().out()).containsPattern("new.jar +not running .*" + complaint);
        put("new.jar", Jars.shipped(SOCKET), "replaced");
    }

    @Test
    void aGoodJarThatIsOverwrittenWithABadOneKeepsRunning() throws Exception {
        put("new.jar", Jars.withHeader(SOCKET, "Bundle-Version", "9.0.0"), "replaced");
        put("new.jar", new byte[100], "half-copied");
        connect().write(":STEP 1");
        assertThat(sigdock("bundles").succeeded().out()).containsPattern("transport-socket +9.0.0 +running");
    }

    @ParameterizedTest
    @ValueSource(strings = {"family-mxg", "generator", "files", "waveform", "cli"})
    void whatAUserHoldsOutlivesTheBundleBehindIt(String bundle) throws Exception {
        WaveformPlayer player = connect().as(WaveformPlayer.class);
        Waveforms waveforms = dock.service(Waveforms.class);
        Waveform loaded = waveforms.load(Checkout.EXAMPLE);
        put("new.jar", Jars.shipped(bundle), "replaced " + bundle);
        assertThat(player.play(loaded).name()).isEqualTo("qpsk");
        remove("new.jar", "is back");
        assertThat(player.play(waveforms.load(Checkout.EXAMPLE)).name()).isEqualTo("qpsk");
        onGenerator("get", "").succeeded();
    }

    @Test
    void theShortFormOfTheBenchmarkLosesAndLeavesNothing() throws Exception {
        Outcome outcome =
                Child.java("bench/Swap.java", Checkout.bundle(SOCKET), 20).finish();
        assertThat(outcome.lines().get(0)).startsWith("20 swaps, 20 moves").endsWith(" 0 lost, repeated or reordered");
    }

    @Test
    void aScriptOnStandardInputSurvivesSwapsFromOutside(@TempDir Path outside) throws Exception {
        byte[] jar = Jars.shipped(SOCKET);
        List<String> sent = new ArrayList<>();
        try (Child run = Child.sigdock("run", generator.address(), "-", "--deploy", outside)) {
            exchange(run, sent);
            for (byte[] content : List.of(jar, Arrays.copyOf(jar, 3000), jar)) {
                long reports = run.err().lines().count();
                Files.write(outside.resolve("socket.jar"), content);
                Await.until(
                        "the jar is reported",
                        () -> exchange(run, sent) && run.err().lines().count() > reports);
            }
            exchange(run, sent);
            assertThat(run.finish().succeeded().err()).containsSubsequence("replaced", "half-copied", "replaced");
        }
        assertThat(generator.commands).isEqualTo(sent);
        assertThat(generator.peer.connections()).isEqualTo(3);
    }

    private static boolean exchange(Child run, List<String> sent) throws IOException {
        String number = Integer.toString(sent.size());
        sent.add(":N " + number);
        run.writeLine(":N " + number + "\n:N?");
        assertThat(run.readLine()).isEqualTo(number);
        return true;
    }
}
