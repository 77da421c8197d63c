package io.sigdock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Another process, which ends with the test at the latest. */
final class Child implements AutoCloseable {
    private final Process process;
    private final BufferedReader out;
    private final StringBuffer err = new StringBuffer();
    private final Thread errReader;

    Child(ProcessBuilder builder) throws IOException {
        process = builder.start();
        out = process.inputReader(UTF_8);
        errReader = new Thread(() -> process.errorReader(UTF_8).lines().forEach(line -> err.append(line + "\n")));
        errReader.setDaemon(true);
        errReader.start();
    }

    static Child start(Object... words) throws IOException {
        return new Child(new ProcessBuilder(Outcome.strings(words)));
    }

    /** The built distribution, through its start script. */
    static Child sigdock(Object... words) throws IOException {
        return start(script(Checkout.HOME), words);
    }

    /** A program of one source file, on the distribution's class path. */
    static Child java(String source, Object... arguments) throws IOException {
        String classPath = Checkout.HOME.resolve("lib") + "/*" + File.pathSeparator + Checkout.bundle("api");
        return start(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx256m",
                "-cp",
                classPath,
                Checkout.ROOT.resolve(source),
                arguments);
    }

    /** A shell script that finds the distribution's sigdock on its path. */
    static Child script(String file, String argument) throws IOException {
        Peers.require("dash, or another POSIX shell", "sh", "-c", "true");
        ProcessBuilder script =
                new ProcessBuilder("sh", Checkout.ROOT.resolve(file).toString(), argument);
        script.environment()
                .merge("PATH", Checkout.HOME.resolve("bin").toString(), (usual, ours) -> ours + ":" + usual);
        return new Child(script);
    }

    static Path script(Path home) {
        return home.resolve(File.separatorChar == '/' ? "bin/sigdock" : "bin/sigdock.cmd");
    }

    String readLine() throws IOException {
        return requireNonNull(out.readLine(), () -> "The process ended: " + err);
    }

    /** The lines before "ready". */
    List<String> awaitReady() throws IOException {
        List<String> lines = new ArrayList<>();
        for (String line = readLine(); !line.equals("ready"); line = readLine()) {
            lines.add(line);
        }
        return lines;
    }

    void writeLine(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    /** Sends INT or TERM. */
    void signal(String name) throws IOException, InterruptedException {
        start("sh", "-c", "kill -" + name + " " + process.pid()).finish().succeeded();
    }

    /** Without a chance to tidy up. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    String err() {
        return err.toString();
    }

    /** Ends its input, and waits for it. */
    Outcome finish() throws IOException, InterruptedException {
        try (this) {
            process.getOutputStream().close();
            StringWriter rest = new StringWriter();
            out.transferTo(rest);
            errReader.join();
            return new Outcome(process.waitFor(), rest.toString(), err());
        }
    }

    @Override
    public void close() {
        process.toHandle().destroy();
        process.onExit().completeOnTimeout(process, 15, TimeUnit.SECONDS).join().destroyForcibly();
    }
}
