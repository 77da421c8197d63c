package io.sigdock.cli.lxi;

import io.sigdock.api.ConnectionException;
import io.sigdock.api.lxi.Ptp;
import io.sigdock.api.lxi.Timebase;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.ParsedCommand;
import io.sigdock.cli.output.Report;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code sigdock ptp}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "ptp", summary = "Show the IEEE 1588 clocks of a network")
@CommandLine.Command(
        name = "sigdock ptp",
        sortOptions = false,
        description = "Listens, asks each clock for its state, and measures this computer's offset. It sets no clock.")
public final class PtpCommand extends ParsedCommand {
    @Option(names = "--interface", paramLabel = "NAME", description = "The instruments' network.")
    private @Nullable String network;

    @Option(names = "--domain", paramLabel = "N", description = "The domain that they should be in (default 0).")
    private int domain;

    @Option(names = "--duration", paramLabel = "TIME", description = "How long to listen (default 6s).")
    private Duration duration = Duration.ofSeconds(6);

    @Option(names = "--watch", description = "Keep running, and report again when a master or a state changes.")
    private boolean watch;

    @Override
    public int execute(Invocation invocation) {
        try (Ptp.Watch clocks = invocation.dock().service(Ptp.class).watch(Optional.ofNullable(network), domain)) {
            String shown = "";
            for (Duration pause = duration;
                    LxiCommand.pause(pause) && !invocation.out().checkError();
                    pause = Duration.ofMillis(500)) {
                List<Ptp.Domain> domains = clocks.domains();
                List<String> warnings = clocks.warnings();
                if (domains.isEmpty() && warnings.isEmpty() && !watch) {
                    throw new ConnectionException(
                            ConnectionException.Reason.TIMED_OUT,
                            "No PTP clock was heard in " + Durations.format(duration)
                                    + ". Check --interface, the firewall for UDP 319 and 320, and that the switch passes multicast.",
                            null);
                }
                String gist = warnings
                        + domains.stream()
                                .map(each -> each.number() + " " + each.grandmaster()
                                        + each.timebase().isPresent()
                                        + each.clocks().stream()
                                                .map(clock -> clock.identity() + clock.state())
                                                .toList())
                                .toList()
                                .toString();
                if (!gist.equals(shown)) {
                    print(invocation, domains, warnings, clocks.malformed());
                }
                shown = gist;
                if (!watch) {
                    break;
                }
            }
        }
        return 0;
    }

    private static String signed(Duration offset) {
        return (offset.isNegative() ? "-" : "+") + Durations.format(offset.abs());
    }

    private void print(Invocation invocation, List<Ptp.Domain> domains, List<String> warnings, long malformed) {
        Report report = new Report()
                .field("utc", Instant.now().toString())
                .field("warnings", warnings)
                .field("malformed", malformed);
        if (watch) {
            report.line(
                    "At",
                    Instant.now().truncatedTo(ChronoUnit.SECONDS) + (domains.isEmpty() ? ", no clock is heard" : ""));
        }
        for (Ptp.Domain each : domains) {
            report.line(
                    "Domain " + each.number(),
                    each.grandmaster().map(master -> "grandmaster " + master).orElse("no master"));
            each.clocks()
                    .forEach(clock -> report.line(
                            "  Clock",
                            clock.identity() + "  " + clock.host() + "  "
                                    + clock.state().toLowerCase(Locale.ROOT)
                                    + clock.offset()
                                            .map(offset -> "  " + signed(offset))
                                            .orElse("")));
            report.line(
                    "  We are",
                    each.timebase()
                            .map(base -> signed(base.offset()) + " from the master, within "
                                    + Durations.format(base.uncertainty().orElse(Duration.ZERO))
                                    + (base.leap().isZero()
                                            ? "; it does not keep TAI"
                                            : "; it keeps TAI, " + base.leap().toSeconds() + " s ahead of UTC"))
                            .orElse("not measured: no master has answered"));
        }
        warnings.forEach(warning -> report.line("Warning", warning));
        report.rows("domains", domains.stream().map(PtpCommand::describe).toList())
                .print(invocation);
    }

    private static Report describe(Ptp.Domain domain) {
        return new Report()
                .field("number", domain.number())
                .field("grandmaster", domain.grandmaster().orElse(null))
                .field(
                        "offsetSeconds",
                        domain.timebase()
                                .map(Timebase::offset)
                                .map(Durations::seconds)
                                .orElse(null))
                .field(
                        "uncertaintySeconds",
                        domain.timebase()
                                .flatMap(Timebase::uncertainty)
                                .map(Durations::seconds)
                                .orElse(null))
                .field(
                        "leapSeconds",
                        domain.timebase().map(base -> base.leap().toSeconds()).orElse(null))
                .rows(
                        "clocks",
                        domain.clocks().stream()
                                .map(clock -> new Report()
                                        .field("identity", clock.identity())
                                        .field("host", clock.host())
                                        .field("state", clock.state())
                                        .field(
                                                "offsetSeconds",
                                                clock.offset()
                                                        .map(Durations::seconds)
                                                        .orElse(null))
                                        .field(
                                                "grandmaster",
                                                clock.grandmaster().orElse(null)))
                                .toList());
    }
}
