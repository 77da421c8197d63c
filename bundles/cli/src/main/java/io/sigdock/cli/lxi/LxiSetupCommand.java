package io.sigdock.cli.lxi;

import io.sigdock.api.lxi.Endpoint;
import io.sigdock.api.lxi.Event;
import io.sigdock.api.lxi.LxiInstrument;
import io.sigdock.api.lxi.PtpTime;
import io.sigdock.api.lxi.Timebase;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Invocation;
import io.sigdock.cli.TargetCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.support.EnumParser;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code sigdock lxi setup}. */
@CommandLine.Command(
        name = "setup",
        sortOptions = false,
        description =
                "Sets an MXG's clock, events and triggers up, and shows its clock. 'sigdock sweep --trigger lan' or 'alarm' then uses them.")
final class LxiSetupCommand extends TargetCommand {
    @Option(names = "--silence", description = "First stop every outgoing event and LAN trigger.")
    private boolean silence;

    @Option(names = "--ptp-domain", paramLabel = "N", description = "The same on all instruments.")
    private @Nullable Integer ptpDomain;

    @Option(names = "--domain", paramLabel = "N", description = "The event domain.")
    private @Nullable Integer domain;

    @Option(
            names = "--send",
            paramLabel = "EVENT=SOURCE",
            description = "Send an event on waiting-for-trigger, operation-complete, sweeping or settling.")
    private Map<String, String> outputs = new LinkedHashMap<>();

    @Option(names = "--to", paramLabel = "HOST:PORT", split = ",", description = "Send them by TCP, not by multicast.")
    private List<String> to = new ArrayList<>();

    @Option(names = "--trigger-on", paramLabel = "EVENT", description = "The LAN trigger, such as LAN1.")
    private @Nullable String trigger;

    @Option(names = "--falling", description = "On its falling edge.")
    private boolean falling;

    @Option(
            names = "--alarm",
            paramLabel = "TIME",
            description = "The alarm trigger: +5s by the generator's clock, or 2030-01-31T12:00:00Z.")
    private @Nullable String alarm;

    @Option(names = "--period", paramLabel = "TIME", description = "Between its firings (default 1s).")
    private Duration period = Duration.ofSeconds(1);

    @Option(names = "--count", paramLabel = "N", description = "Its firings (default 1).")
    private int count = 1;

    @Override
    public int execute(Invocation invocation) {
        Stream.of(ptpDomain, domain).filter(Objects::nonNull).forEach(Event::requireDomain);
        Map<String, LxiInstrument.Source> sources = new LinkedHashMap<>();
        outputs.forEach((event, source) -> sources.put(
                event, EnumParser.parse(LxiInstrument.Source.class, source.replaceAll("(?<=[a-z])(?=[A-Z])", "-"))));
        List<Endpoint> places = to.isEmpty()
                ? List.of(Endpoint.multicast(Optional.empty()))
                : to.stream().map(Endpoint::parse).toList();
        Optional<Instant> due = Optional.ofNullable(alarm).map(LxiCommand::moment);
        Duration fromNow = Duration.between(Instant.now(), due.orElse(Instant.now()));
        try (Connection connection = connect(invocation)) {
            LxiInstrument lxi = connection.as(LxiInstrument.class);
            // First, because it is the one step that can still be refused.
            if (alarm != null) {
                // Its clock is read in whole seconds.
                Instant own =
                        Instant.ofEpochSecond(lxi.clock().time().seconds() + 1).plus(fromNow);
                lxi.setAlarm(
                        alarm.startsWith("+")
                                ? new PtpTime(own.getEpochSecond(), own.getNano())
                                : Timebase.ASSUMED.at(due.orElseThrow()),
                        period,
                        count);
            }
            if (silence) {
                lxi.silence();
            }
            Optional.ofNullable(ptpDomain).ifPresent(lxi::setPtpDomain);
            Optional.ofNullable(domain).ifPresent(lxi::setEventDomain);
            sources.forEach((event, source) -> lxi.send(event, source, places));
            Optional.ofNullable(trigger).ifPresent(event -> lxi.triggerOn(event, !falling));
            LxiInstrument.ClockState clock = lxi.clock();
            new Report()
                    .instrument(connection)
                    .line(
                            "Clock",
                            (clock.master() ? "the master" : "not the master") + " of PTP domain " + clock.domain()
                                    + ", at " + clock.time().seconds() + " s")
                    .field("ptpDomain", clock.domain())
                    .field("master", clock.master())
                    .field("ptpSeconds", clock.time().seconds())
                    .print(invocation);
        }
        return 0;
    }
}
