package io.sigdock;

import io.sigdock.api.ConnectOptions;
import io.sigdock.api.scpi.Connection;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A sigdock with an empty config folder, and a scripted generator, both new for each test. */
abstract class Bench {
    @TempDir
    Path folder;

    @AutoClose
    final ScriptedGenerator generator = new ScriptedGenerator();

    final List<String> notes = new CopyOnWriteArrayList<>();
    Sigdock dock;

    Sigdock.Builder builder() throws IOException {
        return Sigdock.builder().config(folder).listener(notes::add);
    }

    @BeforeEach
    final void start() throws IOException {
        dock = builder().start();
    }

    @AfterEach
    final void stop() {
        dock.close();
    }

    Connection connect() {
        return dock.connect(generator.address(), ConnectOptions.DEFAULT.withListener(notes::add));
    }

    Outcome sigdock(Object... words) {
        return Outcome.of(dock, words);
    }

    /** A command on the scripted generator, with options as one would type them. */
    Outcome onGenerator(String command, String options) {
        return sigdock(command, generator.address(), split(options));
    }

    Outcome play(Path file, String options) {
        return sigdock("play", generator.address(), file, split(options));
    }

    static String[] split(String options) {
        return options.isEmpty() ? new String[0] : options.split(" +");
    }

    Path cf32(double... iq) throws IOException {
        ByteBuffer data = ByteBuffer.allocate(4 * iq.length).order(ByteOrder.LITTLE_ENDIAN);
        data.asFloatBuffer().put(floats(iq));
        return Files.write(folder.resolve("signal.cf32"), data.array());
    }

    private static float[] floats(double[] values) {
        float[] floats = new float[values.length];
        IntStream.range(0, values.length).forEach(n -> floats[n] = (float) values[n]);
        return floats;
    }

    void limitTo(String maxPower) throws IOException {
        Files.writeString(folder.resolve("site.json"), """
                { "instruments": { "bench1": { "address": "%s", "maxPower": "%s" } } }
                """.formatted(generator.address(), maxPower));
    }
}
