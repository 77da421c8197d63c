package io.sigdock.cli.lxi;

import io.sigdock.api.BadInputException;
import io.sigdock.api.lxi.Events;
import io.sigdock.api.lxi.Happening;
import io.sigdock.api.lxi.LxiInstrument;
import io.sigdock.api.lxi.Ptp;
import io.sigdock.api.lxi.Timebase;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Invocation;
import io.sigdock.cli.ParsedCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.StandardError;
import io.sigdock.cli.output.Table;
import io.sigdock.support.MessageText;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock lxi timeline}. */
@CommandLine.Command(
        name = "timeline",
        sortOptions = false,
        description = "Merges the events that it receives with the event logs of MXGs. Reading a log empties it.")
final class LxiTimelineCommand extends ParsedCommand {
    private static final int MAX_HEARD = 200_000;
    private static final String[] TITLES = {"Time (UTC)", "Source", "Kind", "Event", "Edge", "Detail"};

    @Parameters(paramLabel = "TARGET", description = "The instruments whose logs to read.")
    private List<String> targets = new ArrayList<>();

    @Option(names = "--duration", paramLabel = "TIME", description = "Listen for so long first.")
    private Duration duration = Duration.ZERO;

    @Mixin
    private final EventListenOptions hearing = new EventListenOptions();

    @Option(names = "--csv", description = "Print CSV.")
    private boolean csv;

    @Override
    public int execute(Invocation invocation) {
        if (targets.isEmpty() && duration.isZero()) {
            throw new BadInputException("Name an instrument whose log to read, or listen with --duration 10s.");
        }
        List<Connection> connections = new ArrayList<>();
        List<List<Happening>> sources = new ArrayList<>();
        try {
            for (String target : targets) {
                connections.add(invocation
                        .dock()
                        .connect(
                                target,
                                connections.isEmpty()
                                        ? invocation.connectOptions()
                                        : invocation.connectOptions().withoutTrace()));
            }
            List<LxiInstrument> instruments = connections.stream()
                    .map(connection -> connection.as(LxiInstrument.class))
                    .toList();
            sources.add(listen(invocation));
            try {
                instruments.forEach(instrument -> sources.add(instrument.takeLog()));
            } finally {
                // Reading removes entries from the instrument's log, so they must not be lost here.
                print(invocation, Happening.merge(sources));
            }
        } finally {
            connections.forEach(Connection::close);
        }
        return 0;
    }

    private List<Happening> listen(Invocation invocation) {
        BlockingQueue<Happening> heard = new LinkedBlockingQueue<>(MAX_HEARD);
        if (!duration.isZero()) {
            Timebase timebase = invocation.dock().service(Ptp.class).localTimebase(0);
            AtomicLong overflow = new AtomicLong();
            try (Events.Receiver receiver = hearing.subscribe(
                    invocation, each -> overflow.addAndGet(heard.offer(each.happening(timebase)) ? 0 : 1))) {
                LxiCommand.pause(duration);
                EventListenOptions.summarise(invocation, receiver);
            }
            if (overflow.get() > 0) {
                StandardError.note(
                        invocation.err(),
                        "a timeline holds " + MessageText.count(MAX_HEARD) + " events, so the last "
                                + MessageText.count(overflow.get()) + " are left out");
            }
        }
        return List.copyOf(heard);
    }

    private void print(Invocation invocation, List<Happening> timeline) {
        List<String[]> rows = timeline.stream()
                .map(each -> new String[] {
                    each.time().map(Instant::toString).orElse(""),
                    each.source(),
                    each.kind(),
                    each.name(),
                    each.edge(),
                    each.detail()
                })
                .toList();
        if (invocation.json()) {
            new Report()
                    .rows(
                            "timeline",
                            rows.stream()
                                    .map(row -> new Report()
                                            .field("utc", row[0].isEmpty() ? null : row[0])
                                            .field("source", row[1])
                                            .field("kind", row[2])
                                            .field("event", row[3])
                                            .field("edge", row[4])
                                            .field("detail", row[5]))
                                    .toList())
                    .print(invocation);
            return;
        }
        Table table = new Table(TITLES);
        rows.forEach(table::add);
        if (csv) {
            table.printCsv(invocation.out());
        } else {
            table.print(invocation.out());
        }
    }
}
