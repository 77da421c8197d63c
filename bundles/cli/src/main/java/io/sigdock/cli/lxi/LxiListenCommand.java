package io.sigdock.cli.lxi;

import io.sigdock.api.BadInputException;
import io.sigdock.api.Subscription;
import io.sigdock.api.lxi.Event;
import io.sigdock.api.lxi.Events;
import io.sigdock.api.lxi.Happening;
import io.sigdock.api.lxi.Ptp;
import io.sigdock.api.lxi.Timebase;
import io.sigdock.api.spi.Invocation;
import io.sigdock.cli.ParsedCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.support.MessageText;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sigdock lxi listen}. */
@CommandLine.Command(
        name = "listen",
        sortOptions = false,
        description = "Prints 'ready' on standard error, and then each event that comes by UDP or TCP.")
final class LxiListenCommand extends ParsedCommand {
    @Mixin
    private final EventListenOptions hearing = new EventListenOptions();

    @Option(names = "--count", paramLabel = "N", description = "End after so many.")
    private long count = Long.MAX_VALUE;

    @Override
    public int execute(Invocation invocation) {
        if (count < 1) {
            throw new BadInputException("--count must be 1 or more.");
        }
        Timebase timebase = invocation.dock().service(Ptp.class).localTimebase(0);
        AtomicLong left = new AtomicLong(count);
        Semaphore done = new Semaphore(0);
        Consumer<Events.Heard> print = heard -> {
            if (left.getAndDecrement() > 0) {
                print(invocation, heard, timebase);
            }
            if (invocation.out().checkError() || left.get() == 0) {
                done.release();
            }
        };
        try (Events.Receiver receiver = hearing.subscribe(invocation, print);
                Subscription onStop = invocation.onStop(() -> EventListenOptions.summarise(invocation, receiver))) {
            done.acquire();
            EventListenOptions.summarise(invocation, receiver);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    private static void print(Invocation invocation, Events.Heard heard, Timebase timebase) {
        Happening line = heard.happening(timebase);
        String time = line.time().orElseThrow().toString();
        if (invocation.json()) {
            new Report()
                    .event(heard.event())
                    .field("utc", time)
                    .field("from", line.source())
                    .field("transport", heard.byTcp() ? "tcp" : "udp")
                    .print(invocation);
        } else {
            invocation
                    .out()
                    .println(MessageText.printable(String.join(
                            "  ",
                            time,
                            line.source(),
                            line.name(),
                            line.edge() + (heard.event().flags().contains(Event.Flag.ERROR) ? " error" : ""),
                            line.detail())));
        }
    }
}
