package io.sigdock.launcher;

import io.sigdock.api.SigdockException;
import io.sigdock.api.spi.Program;
import io.sigdock.support.Arguments;
import io.sigdock.support.MessageText;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** The command line's entry: it starts the bundles, and hands the rest to the {@code cli} bundle. */
public final class Main {
    private Main() {}

    public static void main(String[] words) {
        PrintStream out = new PrintStream(
                new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16),
                false,
                Charset.defaultCharset());
        int exitCode;
        try {
            exitCode = run(new Arguments(List.of(words)), out);
        } catch (SigdockException e) {
            System.err.println("sigdock: " + MessageText.printable(MessageText.reason(e)));
            exitCode = e.exitCode();
        }
        if (out.checkError() && exitCode == 0) {
            System.err.println("sigdock: Cannot write to standard output, so the result is incomplete.");
            exitCode = 2;
        }
        System.exit(exitCode);
    }

    private static int run(Arguments arguments, PrintStream out) {
        Platform platform = Platform.start(
                arguments.takePath("--config"),
                arguments.takeValue("--profile"),
                arguments.takePath("--deploy"),
                note -> System.err.println("note: " + MessageText.printable(note)));
        // Also on Ctrl-C, where core lets a change that it has cancelled end before it closes the connections.
        AtomicReference<Program> running = new AtomicReference<>();
        Runnable stop = () -> {
            try (platform) {
                Optional.ofNullable(running.get()).ifPresent(Program::stop);
            }
        };
        Runtime.getRuntime().addShutdownHook(new Thread(stop, "sigdock-shutdown"));
        Program program = platform.program();
        running.set(program);
        return program.run(arguments.rest(), System.in, out, System.err);
    }
}
