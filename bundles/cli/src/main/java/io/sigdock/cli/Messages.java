package io.sigdock.cli;

import io.sigdock.api.Listener;
import io.sigdock.api.SigdockException;
import io.sigdock.support.Words;
import java.io.PrintStream;
import java.util.List;

/** What goes to standard error. Text from instruments and files cannot drive the terminal. */
final class Messages {
    private Messages() {}

    static void note(PrintStream err, String text) {
        err.println(Words.printable(
                text.startsWith("WARNING: ") ? text.replaceFirst("WARNING", "warning") : "note: " + text));
    }

    static Listener listener(PrintStream err) {
        return new Listener() {
            @Override
            public void note(String text) {
                Messages.note(err, text);
            }

            @Override
            public void waiting(String text) {
                note(text);
            }
        };
    }

    static void error(PrintStream err, String text) {
        err.println("sigdock: " + Words.printable(text));
    }

    /** Returns the exit code. */
    static int failure(PrintStream out, PrintStream err, SigdockException failure) {
        out.flush();
        error(err, Words.reason(failure));
        return failure.exitCode();
    }

    static void notes(PrintStream err, List<String> texts) {
        texts.forEach(text -> note(err, text));
    }
}
