package io.sigdock.lxi.event;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.Listener;
import io.sigdock.api.lxi.Endpoint;
import io.sigdock.api.lxi.Event;
import io.sigdock.api.lxi.Events;
import io.sigdock.lxi.MulticastInterfaces;
import io.sigdock.support.MessageText;
import io.sigdock.support.link.TcpLink;
import java.io.Closeable;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** Opens publishers and receivers, and closes the receivers that are left when the bundle stops. */
@Component
public final class EventService implements Events {
    private final Set<LxiEventReceiver> ears = ConcurrentHashMap.newKeySet();

    private interface EventSocket {
        void send(ByteBuffer packet) throws IOException;
    }

    private static final class EventPublisher implements Publisher {
        private final Endpoint to;
        private final EventSocket eventSocket;
        private final Closeable channel;
        private long sequence;

        EventPublisher(Endpoint to, EventSocket eventSocket, Closeable channel) {
            this.to = to;
            this.eventSocket = eventSocket;
            this.channel = channel;
        }

        @Override
        public synchronized Event send(Event event) {
            Event numbered = new Event(
                    event.name(),
                    event.domain(),
                    (sequence + 1) & 0xFFFF_FFFFL,
                    event.time(),
                    event.flags(),
                    event.fields());
            try {
                eventSocket.send(EventPacketCodec.encode(numbered));
            } catch (IOException e) {
                // Half a message would corrupt all later ones.
                close();
                throw failure(ConnectionException.Reason.LOST, to, e);
            }
            sequence++;
            return numbered;
        }

        @Override
        public void close() {
            try {
                channel.close();
            } catch (IOException ignored) {
                // The bytes sent are in the system's buffer already.
            }
        }
    }

    private static ConnectionException failure(ConnectionException.Reason reason, Endpoint to, IOException cause) {
        return new ConnectionException(
                reason,
                "Cannot send events to " + to + ": " + MessageText.reason(cause).replaceFirst("\\.( Check .*)?$", "")
                        + ". Check the address, and that it listens.",
                cause);
    }

    @Override
    public Publisher udp(Endpoint to) {
        try {
            NetworkInterface network = to.isMulticast() ? MulticastInterfaces.choose(to.networkInterface()) : null;
            DatagramChannel channel = DatagramChannel.open(
                    to.address().getAddress() instanceof Inet4Address
                            ? StandardProtocolFamily.INET
                            : StandardProtocolFamily.INET6);
            if (network != null) {
                channel.setOption(StandardSocketOptions.IP_MULTICAST_IF, network);
            }
            return new EventPublisher(to, packet -> channel.send(packet, to.address()), channel);
        } catch (IOException e) {
            throw failure(ConnectionException.Reason.UNREACHABLE, to, e);
        }
    }

    @Override
    public Publisher tcp(Endpoint to, Duration timeout) {
        if (to.isMulticast()) {
            throw new BadInputException("TCP reaches one host. Name it, as in --to 192.0.2.10.");
        }
        try {
            TcpLink link = TcpLink.connect(
                    to.address().getAddress().getHostAddress(),
                    to.address().getPort(),
                    "LXI events",
                    Map.of(),
                    timeout);
            return new EventPublisher(to, packet -> link.sendWhole(packet, timeout), link);
        } catch (IOException e) {
            throw failure(ConnectionException.Reason.UNREACHABLE, to, e);
        }
    }

    @Override
    public Receiver subscribe(Endpoint at, OptionalInt domain, Consumer<Heard> subscriber, Listener listener) {
        domain.ifPresent(Event::requireDomain);
        try {
            LxiEventReceiver receiver = new LxiEventReceiver(at, domain, subscriber, listener, ears::remove);
            ears.add(receiver);
            return receiver;
        } catch (IOException e) {
            throw MulticastInterfaces.cannotListen(at.address().getPort(), e);
        }
    }

    @Deactivate
    void stop() {
        ears.forEach(LxiEventReceiver::close);
    }
}
