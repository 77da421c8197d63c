package io.sigdock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.sigdock.api.Dock;
import io.sigdock.api.spi.Program;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Stream;

/** What a command left behind. */
record Outcome(int exitCode, String out, String err) {
    /** Runs a command line in this process, so that simulated generators keep their state. */
    static Outcome of(Dock dock, Object... words) {
        return withInput("", dock, words);
    }

    static Outcome withInput(String input, Dock dock, Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = dock.service(Program.class)
                .run(
                        strings(words),
                        new ByteArrayInputStream(input.getBytes(UTF_8)),
                        new PrintStream(out, true, UTF_8),
                        new PrintStream(err, true, UTF_8));
        return new Outcome(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Arrays are spread out. */
    static List<String> strings(Object... words) {
        return Stream.of(words)
                .flatMap(word ->
                        word instanceof Object[] several ? strings(several).stream() : Stream.of(word.toString()))
                .toList();
    }

    Outcome succeeded() {
        assertThat(exitCode).as("exit code of %s", this).isZero();
        return this;
    }

    Outcome failed(int expected, String... complaints) {
        assertThat(exitCode).as("exit code of %s", this).isEqualTo(expected);
        assertThat(err).contains(complaints).doesNotContain("\tat ", "Exception");
        return this;
    }

    List<String> lines() {
        return succeeded().out().lines().toList();
    }

    JsonObject json() {
        return JsonParser.parseString(succeeded().out()).getAsJsonObject();
    }
}
