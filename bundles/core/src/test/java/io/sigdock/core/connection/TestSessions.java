package io.sigdock.core.connection;

import io.sigdock.api.Address;
import io.sigdock.api.Listener;
import io.sigdock.api.spi.SigdockTransport;
import io.sigdock.api.spi.Transport;
import io.sigdock.core.message.BlockSink;
import io.sigdock.core.message.ProgramMessage;
import io.sigdock.core.message.Trace;
import io.sigdock.core.service.LazyBundleStarter;
import io.sigdock.core.site.DefaultPorts;
import io.sigdock.support.link.TcpLink;
import io.sigdock.testkit.ScriptedPeer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Sessions on a transport that a test supplies, without a framework. */
public final class TestSessions {
    private TestSessions() {}

    public static LinkManager line(String address, Transport transport, Duration timeout) {
        Address parsed = Address.parse(address);
        Transports transports = new Transports(new LazyBundleStarter(null), new DefaultPorts(scheme -> List.of()));
        transports.add(transport, Map.of(SigdockTransport.PREFIX_ + "schemes", parsed.scheme()));
        return new LinkManager(
                parsed, Map.of(), transports, Trace.to(Optional.empty(), Listener.LOG), Listener.LOG, timeout);
    }

    public static Session connect(LinkManager links) {
        links.connect(true);
        return new Session(links, Listener.LOG, session -> {});
    }

    public static Transport socketTo(ScriptedPeer peer) {
        return (address, settings, timeout) -> TcpLink.connect("127.0.0.1", peer.port(), "it", settings, timeout);
    }

    public static String ask(Session session, String query, Duration timeout) {
        return session.uncheckedQuery(ProgramMessage.parse(query), BlockSink.KEEP, timeout)
                .text();
    }
}
