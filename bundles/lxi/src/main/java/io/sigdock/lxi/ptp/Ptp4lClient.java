package io.sigdock.lxi.ptp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.sigdock.api.lxi.Ptp;
import io.sigdock.api.lxi.Timebase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Asks a local ptp4l through its pmc tool, because Java has no Unix datagram sockets. */
final class Ptp4lClient {
    private static final List<String> SOCKETS =
            List.of("/var/run/ptp4lro", "/var/run/ptp/ptp4lro", "/var/run/ptp4l", "/var/run/ptp/ptp4l");
    private static final List<String> PROGRAMS = List.of("/usr/sbin/pmc", "/usr/local/sbin/pmc", "/sbin/pmc");

    private Ptp4lClient() {}

    /** Nothing if no ptp4l runs in this domain, or if we lack the permission to ask it. */
    static Optional<Ptp.Domain> ask(int domain) {
        Optional<String> socket =
                SOCKETS.stream().filter(path -> Files.isWritable(Path.of(path))).findFirst();
        Optional<String> pmc = PROGRAMS.stream()
                .filter(path -> Files.isExecutable(Path.of(path)))
                .findFirst();
        if (socket.isEmpty() || pmc.isEmpty()) {
            return Optional.empty();
        }
        try {
            Path own = Files.createTempDirectory("sigdock-");
            Process process = new ProcessBuilder(
                            pmc.get(),
                            "-u",
                            "-b",
                            "0",
                            "-d",
                            Integer.toString(domain),
                            "-s",
                            socket.get(),
                            "-i",
                            own.resolve("pmc").toString(),
                            "GET PORT_DATA_SET",
                            "GET CURRENT_DATA_SET",
                            "GET PARENT_DATA_SET",
                            "GET TIME_PROPERTIES_DATA_SET")
                    .redirectErrorStream(true)
                    .start();
            try {
                return process.waitFor(3, TimeUnit.SECONDS)
                        ? parse(domain, new String(process.getInputStream().readAllBytes(), US_ASCII))
                        : Optional.empty();
            } finally {
                process.destroyForcibly();
                Files.deleteIfExists(own.resolve("pmc"));
                Files.delete(own);
            }
        } catch (IOException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    private static Optional<Ptp.Domain> parse(int domain, String output) {
        Map<String, String> values = output.lines()
                .map(line -> line.strip().split("\\s+"))
                .filter(words -> words.length == 2)
                .collect(Collectors.toMap(words -> words[0], words -> words[1], (first, second) -> first));
        Function<String, Duration> nanos =
                key -> Duration.ofNanos(Math.round(Double.parseDouble(values.getOrDefault(key, "0"))));
        String state = values.get("portState");
        if (state == null) {
            return Optional.empty();
        }
        Optional<String> grandmaster = Optional.ofNullable(values.get("grandmasterIdentity"));
        Duration leap = Duration.ofSeconds(
                "1".equals(values.get("ptpTimescale"))
                        ? Long.parseLong(values.getOrDefault("currentUtcOffset", "0"))
                        : 0);
        Duration offset = nanos.apply("offsetFromMaster");
        boolean known = state.equals("MASTER")
                || (Set.of("SLAVE", "UNCALIBRATED").contains(state)
                        && !nanos.apply("meanPathDelay").isZero());
        return Optional.of(new Ptp.Domain(
                domain,
                grandmaster.filter(master -> known),
                List.of(new Ptp.Clock(
                        values.getOrDefault("portIdentity", ""),
                        "ptp4l on this computer",
                        state,
                        Optional.of(offset),
                        grandmaster)),
                known
                        ? Optional.of(new Timebase(
                                leap,
                                offset,
                                Optional.of(nanos.apply("meanPathDelay").abs())))
                        : Optional.empty()));
    }
}
