package io.sigdock.cli.generator;

import io.sigdock.api.Subscription;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.api.sweep.Course;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.api.sweep.Sweeper;
import io.sigdock.api.sweep.Trigger;
import io.sigdock.cli.TargetCommand;
import io.sigdock.cli.output.ProgressBar;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.StandardError;
import io.sigdock.support.MessageText;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sigdock sweep}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "sweep", summary = "Run a step or list sweep")
@CommandLine.Command(
        name = "sigdock sweep",
        sortOptions = false,
        abbreviateSynopsis = true,
        description =
                "Checks every point, loads the sweep with RF off and starts it. 'sigdock set --freq --power' ends it.")
public final class SweepCommand extends TargetCommand {
    @Mixin
    private final SweepOptions options = new SweepOptions();

    @Option(
            names = "--trigger",
            paramLabel = "immediate|bus|external|key|lan|alarm",
            description = "The trigger that starts the sweep.")
    private Trigger trigger = Trigger.IMMEDIATE;

    @Option(
            names = "--point-trigger",
            paramLabel = "immediate|bus|external|key|lan|alarm",
            description = "The trigger that moves the sweep to its next point.")
    private Trigger pointTrigger = Trigger.IMMEDIATE;

    @Option(names = "--continuous", description = "Repeat it.")
    private boolean continuous;

    @Option(names = "--wait", description = "Show progress until it ends. Ctrl-C stops the sweep.")
    private boolean wait;

    @Override
    public int execute(Invocation invocation) {
        Sweep sweep = options.sweep(invocation)
                .withTrigger(trigger)
                .withPointTrigger(pointTrigger)
                .withContinuous(continuous);

        try (Connection connection = connect(invocation)) {
            Sweeper sweeper = connection.as(Sweeper.class);
            AtomicBoolean stopped = new AtomicBoolean();
            OutputState state = wait ? run(sweeper, sweep, stopped, invocation) : sweeper.start(sweep);
            if (!stopped.get()) {
                options.withFindings(report(sweep.course(), state, new Report().instrument(connection)))
                        .print(invocation);
            }
        }
        return 0;
    }

    private static OutputState run(Sweeper sweeper, Sweep sweep, AtomicBoolean stopped, Invocation invocation) {
        Runnable stop = () -> {
            stopped.set(true);
            sweeper.stop();
            StandardError.note(invocation.err(), "the sweep was stopped; RF is left as it is");
        };
        try (Subscription onStop = invocation.onStop(stop);
                ProgressBar bar = ProgressBar.on(invocation.err(), count -> MessageText.count(count) + " points")) {
            return sweeper.run(sweep, bar);
        }
    }

    private Report report(Course course, OutputState state, Report report) {
        return report.line("Sweep", MessageText.count(course.points()) + " points, " + (wait ? "finished" : "started"))
                .line("Frequency", span(course.frequencies(), state.frequency()))
                .line("Level", span(course.levels(), state.power()))
                .line("RF", state.rf() ? "on" : "off")
                .field("points", course.points())
                .field("finished", wait)
                .field("rf", state.rf());
    }

    private static <T extends Comparable<T>> String span(List<T> swept, T fixed) {
        return swept.isEmpty()
                ? fixed.toString()
                : new Range<>(Collections.min(swept), Collections.max(swept)).toString();
    }
}
