package io.sigdock.simulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sigdock.simulator.device.Device;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Talks to a simulated generator in process. */
final class Client implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final Device device;
    private final SimLink link;

    /** {@code unit} is a model, and perhaps its option codes, separated by spaces. */
    Client(String unit) {
        List<String> words = List.of(unit.split(" "));
        device = Families.MODELS.create(words.get(0), words.subList(1, words.size()));
        link = new SimLink(device);
    }

    /** The reply without its line feed, or an empty text if none comes. */
    String ask(String message) {
        StringBuilder reply = new StringBuilder();
        try {
            link.send(ByteBuffer.wrap((message + "\n").getBytes(ISO_8859_1)), true, TIMEOUT);
            while (true) {
                ByteBuffer part = ByteBuffer.allocate(4096);
                link.receive(part, TIMEOUT);
                reply.append(ISO_8859_1.decode(part.flip()));
            }
        } catch (InterruptedIOException silence) {
            return reply.substring(0, Math.max(0, reply.length() - 1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    double number(String query) {
        return Double.parseDouble(ask(query));
    }

    /** Empties the error queue, and returns the codes. */
    List<Integer> errors() {
        List<Integer> codes = new ArrayList<>();
        for (String entry = ask("SYST:ERR?"); !entry.startsWith("+0"); entry = ask("SYST:ERR?")) {
            codes.add(Integer.valueOf(entry.substring(0, entry.indexOf(','))));
        }
        return codes;
    }

    Map<String, String> air() {
        return Stream.of(ask(":SIM:AIR?").replace("\"", "").split(" "))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    @Override
    public void close() {
        link.close();
        device.close();
    }
}
