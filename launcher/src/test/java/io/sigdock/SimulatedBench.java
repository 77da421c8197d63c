package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;

/** A bench with a simulated generator on the network, and a way to see what was sent to it. */
abstract class SimulatedBench extends Bench {
    String served(String model, String scheme) {
        return dock.service(Simulator.class).serve(model).addresses().stream()
                .filter(address -> address.scheme().equals(scheme))
                .findFirst()
                .orElseThrow()
                .toString();
    }

    Outcome traced(String command, String target, String options) {
        return sigdock(command, target, split(options), "--trace", folder.resolve("trace.txt"));
    }

    /** The messages of the last traced command that went one way. */
    List<String> trace(char direction) throws IOException {
        return Files.readAllLines(folder.resolve("trace.txt")).stream()
                .filter(line -> line.charAt(12) == direction)
                .map(line -> line.substring(14))
                .toList();
    }

    void assertOnlyAsked() throws IOException {
        assertThat(trace('>')).allMatch(message -> Stream.of(message.split(";")).allMatch(unit -> unit.contains("?")));
    }

    String ask(String target, String message) {
        return sigdock("scpi", target, message).succeeded().out().strip();
    }

    void limit(String target, String maxPower) throws IOException {
        Files.writeString(
                folder.resolve("site.json"),
                "{\"instruments\": {\"a\": {\"address\": \"" + target + "\", \"maxPower\": \"" + maxPower + "\"}}}");
    }
}
