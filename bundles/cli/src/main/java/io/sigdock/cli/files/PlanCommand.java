package io.sigdock.cli.files;

import io.sigdock.api.Subscription;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.FileStore;
import io.sigdock.api.files.Plan;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Invocation;
import io.sigdock.cli.TransferCommand;
import io.sigdock.cli.output.ProgressBar;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.StandardError;
import io.sigdock.support.EnumParser;
import io.sigdock.support.MessageText;
import picocli.CommandLine.Option;

/** A command that plans file operations, and then shows them or carries them out. */
abstract class PlanCommand extends TransferCommand {
    @Option(names = "--dry-run", description = "Show the plan, and change nothing.")
    private boolean dryRun;

    @Option(names = "--force", description = "Carry out a plan that loses files.")
    private boolean force;

    abstract Plan plan(FileStore store);

    /** Declares the local outputs, which are known only once the plan is made. */
    void declareOutputs(Plan plan, Invocation invocation) {}

    /** A directory alone keeps each file's own name. */
    static RemoteFile destination(String text) {
        return Directory.find(text).map(RemoteFile::allIn).orElseGet(() -> RemoteFile.parse(text));
    }

    @Override
    public final int execute(Invocation invocation) {
        try (Connection connection = connect(invocation)) {
            Plan plan = plan(connection.as(FileStore.class));
            declareOutputs(plan, invocation);
            if (dryRun) {
                plan.objection()
                        .ifPresent(reason -> StandardError.note(invocation.err(), reason + ", so it needs --force"));
            } else {
                Subscription interruption =
                        invocation.onStop(() -> StandardError.note(invocation.err(), plan.standing()));
                try (interruption;
                        ProgressBar bar = ProgressBar.on(invocation.err(), MessageText::bytes)) {
                    plan.run(force, bar);
                }
            }
            Report report = new Report()
                    .field("done", !dryRun)
                    .rows(
                            "steps",
                            plan.steps().stream()
                                    .map(step -> new Report()
                                            .field("action", EnumParser.word(step.action()))
                                            .field("subject", step.subject())
                                            .field("bytes", step.bytes())
                                            .field("replaces", step.replaces()))
                                    .toList());
            plan.steps()
                    .forEach(step -> report.line(
                            label(step.action()),
                            step.subject()
                                    + (step.bytes() > 0 ? ", " + MessageText.bytes(step.bytes()) : "")
                                    + (step.replaces() && step.action() != Plan.Action.DELETE
                                            ? ", in place of another"
                                            : "")));
            report.print(invocation);
        }
        return 0;
    }

    private String label(Plan.Action action) {
        return dryRun
                ? "Would " + EnumParser.word(action)
                : switch (action) {
                    case SEND -> "Sent";
                    case FETCH -> "Fetched";
                    case COPY -> "Copied";
                    case MOVE -> "Moved";
                    case DELETE -> "Deleted";
                    case KEEP -> "Unchanged";
                };
    }
}
