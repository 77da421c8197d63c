package io.sigdock.cli.lxi;

import io.sigdock.api.lxi.Endpoint;
import io.sigdock.api.lxi.Events;
import io.sigdock.api.spi.Invocation;
import io.sigdock.cli.output.StandardError;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command listens for events. */
final class EventListenOptions {
    @Option(
            names = "--interface",
            paramLabel = "NAME",
            description =
                    "Receive multicast events on this network interface, and events sent directly to this computer.")
    private @Nullable String network;

    @Option(
            names = "--bind",
            paramLabel = "HOST:PORT",
            description = "Listen here. Without either option, only on loopback.")
    private @Nullable String bind;

    @Option(names = "--domain", paramLabel = "N", description = "Only this event domain.")
    private @Nullable Integer domain;

    Events.Receiver subscribe(Invocation invocation, Consumer<Events.Heard> subscriber) {
        Endpoint place = new Endpoint(
                Endpoint.parse(bind != null ? bind : network != null ? "0.0.0.0" : "127.0.0.1")
                        .address(),
                Optional.ofNullable(network));
        Events.Receiver receiver = invocation
                .dock()
                .service(Events.class)
                .subscribe(
                        place,
                        domain == null ? OptionalInt.empty() : OptionalInt.of(domain),
                        subscriber,
                        invocation.connectOptions().listener());
        StandardError.note(
                invocation.err(),
                "listening on " + receiver.endpoint()
                        + (bind == null && network == null ? "; --interface NAME hears a network" : ""));
        invocation.err().println("ready");
        return receiver;
    }

    static void summarise(Invocation invocation, Events.Receiver receiver) {
        if (receiver.duplicates() + receiver.malformed() + receiver.ignored() + receiver.lost() > 0) {
            StandardError.note(
                    invocation.err(),
                    "dropped " + receiver.duplicates() + " duplicate, " + receiver.malformed() + " malformed and "
                            + receiver.ignored() + " not meant for us; " + receiver.lost() + " lost");
        }
    }
}
