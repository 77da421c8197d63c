package io.sigdock.generator.change;

import io.sigdock.api.Listener;
import io.sigdock.api.generator.ChangeReport;
import io.sigdock.api.generator.Finding;
import java.util.List;
import java.util.stream.Collectors;

/** Reports a change's findings to the connection's listener. In a loop of changes, the same leftovers are reported once. */
public final class ChangeNotifier {
    private final Listener listener;
    private List<Finding> lastLeftovers = List.of();

    public ChangeNotifier(Listener listener) {
        this.listener = listener;
    }

    /** The caller holds the connection. */
    void leftovers(List<Finding> leftovers) {
        if (!leftovers.isEmpty() && !leftovers.equals(lastLeftovers)) {
            listener.note("WARNING: the generator keeps settings that change the signal and were not asked for: "
                    + texts(leftovers) + ". Add --clean to switch them off");
        }
        lastLeftovers = leftovers;
    }

    void outcome(ChangeReport report) {
        if (!report.cleaned().isEmpty()) {
            listener.note("found and switched off: " + texts(report.cleaned()));
        }
        report.warnings().forEach(warning -> listener.note("WARNING: " + warning.text()));
    }

    private static String texts(List<Finding> findings) {
        return findings.stream().map(Finding::text).collect(Collectors.joining("; "));
    }
}
