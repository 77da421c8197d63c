package io.sigdock.cli.lxi;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.lxi.Endpoint;
import io.sigdock.api.lxi.Event;
import io.sigdock.api.lxi.Events;
import io.sigdock.api.lxi.Field;
import io.sigdock.api.lxi.Ptp;
import io.sigdock.api.lxi.Timebase;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.spi.Invocation;
import io.sigdock.cli.ParsedCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.StandardError;
import io.sigdock.support.link.Deadline;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock lxi send}. */
@CommandLine.Command(
        name = "send",
        sortOptions = false,
        description = "Sends one event, by multicast unless --to names a host.")
final class LxiSendCommand extends ParsedCommand {
    private static final Duration PTP_PATIENCE = Duration.ofSeconds(15);

    private enum Edge {
        STATELESS,
        RISING,
        FALLING
    }

    @Parameters(paramLabel = "EVENT", description = "Such as LAN0.")
    private String name;

    @Option(names = "--to", paramLabel = "HOST:PORT", description = "One receiver; the port is 5044 by default.")
    private @Nullable String to;

    @Option(names = "--tcp", description = "By TCP, not UDP.")
    private boolean tcp;

    @Option(names = "--domain", paramLabel = "N", description = "The event domain (default 0).")
    private int domain;

    @Option(names = "--interface", paramLabel = "NAME", description = "The network for multicast and PTP.")
    private @Nullable String network;

    @Option(
            names = "--edge",
            paramLabel = "stateless|rising|falling",
            description = "A stateless event (default) fires any trigger.")
    private Edge edge = Edge.STATELESS;

    @Option(names = "--error", description = "Set the error flag.")
    private boolean error;

    @Option(
            names = "--data",
            paramLabel = "TYPE=VALUE",
            description = "A data field, such as int32=5, float64=1.5 or utf8=text.")
    private List<String> data = new ArrayList<>();

    @Option(names = "--at", paramLabel = "TIME", description = "Wait until then: +5s, or 2030-01-31T12:00:00Z.")
    private @Nullable String at;

    @Option(names = "--ahead", description = "Do not wait, and leave it to the receiver to act at that time.")
    private boolean ahead;

    @Option(
            names = "--ptp",
            paramLabel = "DOMAIN",
            description = "Measure the time of this PTP domain first, and stamp the event with that.")
    private @Nullable Integer ptpDomain;

    @Override
    public int execute(Invocation invocation) {
        Set<Event.Flag> flags = EnumSet.noneOf(Event.Flag.class);
        flags.addAll(
                edge == Edge.STATELESS
                        ? Event.named(name).flags()
                        : edge == Edge.RISING ? Set.of(Event.Flag.HIGH) : Set.of());
        flags.addAll(error ? Set.of(Event.Flag.ERROR) : Set.of());
        Event event = Event.named(name)
                .inDomain(domain)
                .withFlags(flags)
                .withFields(data.stream().map(Field::parse).toList());
        if (!event.name().equals(name)) {
            StandardError.note(
                    invocation.err(), "a packet holds 16 characters of a name, so this is sent as " + event.name());
        }
        Optional<Instant> due = Optional.ofNullable(at).map(LxiCommand::moment);
        if (due.filter(time -> time.isBefore(Instant.now().minusSeconds(1))
                        || (!ahead && time.isAfter(Instant.now().plus(Duration.ofDays(366)))))
                .isPresent()) {
            throw new BadInputException(at + " has passed, or is more than a year away. Choose another time.");
        }
        Optional<String> chosen = Optional.ofNullable(network);
        Endpoint place = to == null
                ? Endpoint.multicast(chosen)
                : new Endpoint(Endpoint.parse(to).address(), chosen);
        Timebase timebase = timebase(invocation.dock().service(Ptp.class), chosen);
        Events events = invocation.dock().service(Events.class);
        try (Events.Publisher publisher = tcp
                ? events.tcp(place, invocation.connectOptions().timeout().orElse(Duration.ofSeconds(5)))
                : events.udp(place)) {
            if (!ahead && due.isPresent() && !LxiCommand.pause(Duration.between(Instant.now(), due.get()))) {
                return 0;
            }
            Instant time = due.orElseGet(Instant::now);
            Event sent = publisher.send(event.at(timebase.at(time)));
            new Report()
                    .event(sent)
                    .line("Sent", sent.name() + " to " + place + (tcp ? " by TCP" : " by UDP"))
                    .line(
                            "Time",
                            time + ", which is " + sent.time() + " s of PTP time"
                                    + timebase.uncertainty()
                                            .map(most -> " within " + Durations.format(most))
                                            .orElse(" if this computer's clock is right"))
                    .field("to", place.toString())
                    .field("utc", time.toString())
                    .print(invocation);
        }
        return 0;
    }

    private Timebase timebase(Ptp ptp, Optional<String> chosen) {
        if (ptpDomain == null) {
            return ptp.localTimebase(0);
        }
        int wanted = ptpDomain;
        try (Ptp.Watch watch = ptp.watch(chosen, wanted)) {
            for (Deadline end = Deadline.in(PTP_PATIENCE);
                    !end.hasPassed() && LxiCommand.pause(Duration.ofMillis(200)); ) {
                Optional<Timebase> found = watch.domains().stream()
                        .filter(each -> each.number() == wanted)
                        .findFirst()
                        .flatMap(Ptp.Domain::timebase);
                if (found.isPresent()) {
                    return found.get();
                }
            }
        }
        throw new ConnectionException(
                ConnectionException.Reason.TIMED_OUT,
                "No master answered in PTP domain " + wanted + ". 'sigdock ptp' shows the domains that there are.",
                null);
    }
}
