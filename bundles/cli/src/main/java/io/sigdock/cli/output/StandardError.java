package io.sigdock.cli.output;

import io.sigdock.api.Listener;
import io.sigdock.api.SigdockException;
import io.sigdock.support.MessageText;
import java.io.PrintStream;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What goes to standard error. Text from instruments and files cannot drive the terminal. */
public final class StandardError {
    private static final Logger LOG = LoggerFactory.getLogger(StandardError.class);

    private StandardError() {}

    public static void note(PrintStream err, String text) {
        err.println(MessageText.printable(
                text.startsWith("WARNING: ") ? text.replaceFirst("WARNING", "warning") : "note: " + text));
    }

    public static Listener listener(PrintStream err) {
        return new Listener() {
            @Override
            public void note(String text) {
                StandardError.note(err, text);
            }

            @Override
            public void waiting(String text) {
                note(text);
            }
        };
    }

    public static void error(PrintStream err, String text) {
        err.println("sigdock: " + MessageText.printable(text));
    }

    /** Returns the exit code. */
    public static int failure(PrintStream out, PrintStream err, SigdockException failure) {
        out.flush();
        LOG.debug("the command failed with exit code {}", failure.exitCode(), failure);
        error(err, MessageText.reason(failure));
        return failure.exitCode();
    }

    public static void notes(PrintStream err, List<String> texts) {
        texts.forEach(text -> note(err, text));
    }
}
