package io.sigdock.cli.output;

import io.sigdock.api.Progress;
import java.io.PrintStream;
import java.util.Locale;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;

/** Shows work that takes long enough to notice: a bar on a terminal, and a line now and then in a log. */
public final class ProgressBar implements Progress, AutoCloseable {
    private static final long QUIET_NANOS = 500_000_000L;
    private static final long TERMINAL_NANOS = 100_000_000L;
    private static final long LOG_NANOS = 2_000_000_000L;
    private static final int WIDTH = 20;

    private final PrintStream err;
    private final boolean terminal;
    private final LongSupplier clock;
    private final LongFunction<String> amount;
    private String step = "";
    private long start;
    private long due;
    private boolean shown;

    ProgressBar(PrintStream err, boolean terminal, LongSupplier clock, LongFunction<String> amount) {
        this.amount = amount;
        this.err = err;
        this.terminal = terminal;
        this.clock = clock;
    }

    @SuppressWarnings("SystemConsoleNull") // only the start script can see standard error; this is the fallback
    public static ProgressBar on(PrintStream err, LongFunction<String> amount) {
        String told = System.getProperty("sigdock.terminal");
        return new ProgressBar(
                err, told == null ? System.console() != null : Boolean.parseBoolean(told), System::nanoTime, amount);
    }

    @Override
    public void update(String name, long done, long total) {
        long now = clock.getAsLong();
        if (!name.equals(step)) {
            close();
            step = name;
            start = now;
            due = now + QUIET_NANOS;
        }
        boolean finished = done == total;
        if (done > 0 && (finished ? shown : now - due >= 0)) {
            due = now + (terminal ? TERMINAL_NANOS : LOG_NANOS);
            draw(done, total, done * 1e9 / (now - start));
            if (finished) {
                close();
            }
        }
    }

    private void draw(long done, long total, double perSecond) {
        int filled = (int) (WIDTH * done / total);
        long left = (long) Math.ceil((total - done) / perSecond);
        String text = String.format(
                Locale.ROOT,
                "%-11s [%s%s] %3d%% of %s, %s/s, %d:%02d left",
                step,
                "#".repeat(filled),
                "-".repeat(WIDTH - filled),
                100 * done / total,
                amount.apply(total),
                amount.apply(Math.round(perSecond)),
                left / 60,
                left % 60);
        err.print(terminal ? "\r" + text + "   " : text + System.lineSeparator());
        err.flush();
        shown = true;
    }

    @Override
    public void close() {
        if (shown && terminal) {
            err.println();
        }
        shown = false;
    }
}
