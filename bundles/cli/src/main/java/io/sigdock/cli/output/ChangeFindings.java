package io.sigdock.cli.output;

import io.sigdock.api.generator.ChangeReport;
import java.util.function.Consumer;

/**
 * Keeps the report of a command's change for its JSON output. The listener has already printed it as warnings and
 * notes.
 */
public final class ChangeFindings implements Consumer<ChangeReport> {
    private ChangeReport report = ChangeReport.EMPTY;

    @Override
    public void accept(ChangeReport value) {
        report = value;
    }

    public Report addTo(Report result) {
        return result.settings(report.readBack())
                .findings("leftovers", report.leftovers())
                .findings("cleaned", report.cleaned())
                .findings("warnings", report.warnings());
    }
}
