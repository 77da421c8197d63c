package io.sigdock.launcher;

import io.sigdock.api.SigdockException;
import io.sigdock.api.spi.Program;
import io.sigdock.support.Arguments;
import io.sigdock.support.MessageText;
import io.sigdock.support.StackTraces;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/** The command line's entry: it starts the bundles, and hands the rest to the {@code cli} bundle. */
public final class Main {
    private Main() {}

    public static void main(String[] words) {
        PrintStream out = new PrintStream(
                new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16),
                false,
                Charset.defaultCharset());
        Arguments arguments = new Arguments(List.of(words));
        boolean debug = arguments.takeFlag("--debug");
        int exitCode;
        try {
            Optional<Program> program = new Shutdown().start(options(arguments, debug));
            if (program.isEmpty()) {
                // A signal is ending the process, and sets the exit code.
                return;
            }
            exitCode = program.get().run(arguments.rest(), System.in, out, System.err);
        } catch (SigdockException e) {
            System.err.println("sigdock: " + MessageText.printable(MessageText.reason(e)));
            if (debug) {
                System.err.print(StackTraces.format(e));
            }
            exitCode = e.exitCode();
        }
        if (out.checkError() && exitCode == 0) {
            System.err.println("sigdock: Cannot write to standard output, so the result is incomplete.");
            exitCode = 2;
        }
        System.exit(exitCode);
    }

    private static LaunchOptions options(Arguments arguments, boolean debug) {
        return new LaunchOptions(
                arguments.takePath("--config"),
                arguments.takeValue("--profile"),
                arguments.takePath("--deploy"),
                note -> System.err.println("note: " + MessageText.printable(note)),
                debug,
                List.of());
    }
}
