package io.sigdock.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.MissingBundleException;
import io.sigdock.api.simulator.Simulator;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Runs the usual commands on a simulated generator, so that the start script can archive the classes that they load. */
public final class ClassArchiveWarmup {
    private ClassArchiveWarmup() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("sigdock-");
        Path signal = folder.resolve("tone.cf32");
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        try (Platform platform = Platform.start(new LaunchOptions(
                        Optional.of(folder), Optional.empty(), Optional.empty(), note -> {}, false, List.of()));
                Simulator.Server server =
                        platform.dock().service(Simulator.class).serve("N5182A")) {
            String target = server.addresses().get(0).toString();
            for (List<String> command : List.of(
                    List.of("idn", target),
                    List.of("wave", "make", "tone", signal.toString()),
                    List.of("play", target, signal.toString(), "--rate", "1MHz", "--freq", "1GHz", "--json"),
                    List.of("off", target),
                    List.of("status", server.addresses().get(1).toString()))) {
                platform.program().run(command, InputStream.nullInputStream(), nowhere, nowhere);
            }
        } catch (MissingBundleException ignored) {
            // Most of the classes have been loaded by now.
        } finally {
            Files.deleteIfExists(signal);
            Files.delete(folder);
        }
        System.exit(0);
    }
}
