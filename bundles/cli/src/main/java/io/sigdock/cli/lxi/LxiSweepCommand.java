package io.sigdock.cli.lxi;

import io.sigdock.api.Subscription;
import io.sigdock.api.lxi.Endpoint;
import io.sigdock.api.lxi.Event;
import io.sigdock.api.lxi.LxiInstrument;
import io.sigdock.api.lxi.PtpTime;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.sweep.Sweep;
import io.sigdock.api.sweep.Sweeper;
import io.sigdock.cli.TargetCommand;
import io.sigdock.cli.generator.SweepOptions;
import io.sigdock.cli.output.ProgressBar;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.Table;
import io.sigdock.support.MessageText;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock lxi sweep}. */
@CommandLine.Command(
        name = "sweep",
        sortOptions = false,
        abbreviateSynopsis = true,
        description =
                "Steps an MXG and an X-Series analyzer through a sweep, each triggering the other, and prints what was measured.")
final class LxiSweepCommand extends TargetCommand {
    @Parameters(index = "1", paramLabel = "ANALYZER", description = "The analyzer.")
    private String analyzerTarget;

    @Mixin
    private final SweepOptions sweep = new SweepOptions();

    @Option(names = "--interface", paramLabel = "NAME", description = "The instruments' network.")
    private @Nullable String network;

    @Option(names = "--domain", paramLabel = "N", description = "The event domain (default 0).")
    private int domain;

    @Override
    public int execute(Invocation invocation) {
        Sweep asked = sweep.sweep(invocation);
        List<LxiInstrument.Step> steps;
        try (Connection generator = connect(invocation);
                Connection analyzer = invocation
                        .dock()
                        .connect(analyzerTarget, invocation.connectOptions().withoutTrace());
                ProgressBar bar = ProgressBar.on(invocation.err(), count -> MessageText.count(count) + " points")) {
            LxiInstrument lxi = generator.as(LxiInstrument.class);
            Endpoint all = Endpoint.multicast(Optional.ofNullable(network));
            Optional<Endpoint> direct = simulatedPort(generator);
            LxiInstrument.Handshake handshake = new LxiInstrument.Handshake(
                    direct.orElse(all),
                    simulatedPort(analyzer).orElse(all),
                    direct.isPresent() ? Endpoint.parse("127.0.0.1:0") : all,
                    Event.requireDomain(domain),
                    generator.timeout());
            try (Subscription onStop =
                    invocation.onStop(() -> generator.as(Sweeper.class).stop())) {
                steps = lxi.sweepWith(analyzer, asked, handshake, bar);
            }
        }
        Table table = new Table("Point", "Frequency", "Measured", "Settled at", "Measured at");
        IntStream.range(0, steps.size())
                .forEach(n -> table.add(
                        Integer.toString(n + 1),
                        steps.get(n).frequency().toString(),
                        steps.get(n).level().toString(),
                        steps.get(n).settled().map(PtpTime::toString).orElse(""),
                        steps.get(n).measured().map(PtpTime::toString).orElse("")));
        if (invocation.json()) {
            new Report()
                    .rows(
                            "steps",
                            steps.stream()
                                    .map(step -> new Report()
                                            .field(
                                                    "frequencyHz",
                                                    step.frequency().hertz())
                                            .field("levelDbm", step.level().dbm())
                                            .field(
                                                    "settled",
                                                    step.settled()
                                                            .map(PtpTime::toString)
                                                            .orElse(null))
                                            .field(
                                                    "measured",
                                                    step.measured()
                                                            .map(PtpTime::toString)
                                                            .orElse(null)))
                                    .toList())
                    .print(invocation);
        } else {
            table.print(invocation.out());
        }
        return 0;
    }

    /** A simulator that is not on the standard ports uses no multicast, and has its own event port. */
    private static Optional<Endpoint> simulatedPort(Connection connection) {
        return Optional.of(connection)
                .filter(Report::isSimulated)
                .flatMap(each -> each.probe(List.of(":SIM:EVEN:ADDR?")))
                .map(answer -> answer.first().string())
                .filter(place -> !place.isEmpty())
                .map(Endpoint::parse);
    }
}
