package io.sigdock.support;

/** Formats a failure for {@code --debug}. Messages may quote an instrument, so their control characters are escaped. */
public final class StackTraces {
    private static final int MAX_CAUSES = 20;

    private StackTraces() {}

    /** The failure and its causes, each with its frames, as whole lines. */
    public static String format(Throwable failure) {
        StringBuilder text = new StringBuilder();
        Throwable each = failure;
        for (int n = 0; each != null && n <= MAX_CAUSES; n++, each = each.getCause()) {
            text.append(n == 0 ? "" : "Caused by: ")
                    .append(MessageText.printable(each.toString()))
                    .append(System.lineSeparator());
            for (StackTraceElement frame : each.getStackTrace()) {
                text.append("\tat ").append(frame).append(System.lineSeparator());
            }
        }
        return text.toString();
    }
}
