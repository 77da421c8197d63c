package io.sigdock.core;

import io.sigdock.api.Address;
import io.sigdock.api.Listener;
import io.sigdock.api.spi.SigdockTransport;
import io.sigdock.api.spi.Transport;
import io.sigdock.support.link.TcpLink;
import io.sigdock.testkit.ScriptedPeer;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Sessions on a transport that a test supplies, without a framework. */
final class TestSessions {
    private TestSessions() {}

    static Line line(String address, Transport transport, Duration timeout) {
        Address parsed = Address.parse(address);
        Transports transports = new Transports();
        transports.add(transport, Map.of(SigdockTransport.PREFIX_ + "schemes", parsed.scheme()));
        return new Line(parsed, Map.of(), transports, Trace.to(Optional.empty(), Listener.LOG), Listener.LOG, timeout);
    }

    static Session connect(Line line) {
        line.connect(true);
        return new Session(line, Listener.LOG, session -> {});
    }

    static Transport socketTo(ScriptedPeer peer) {
        return (address, settings, timeout) -> TcpLink.connect("127.0.0.1", peer.port(), "it", settings, timeout);
    }

    static String ask(Session session, String query, Duration timeout) {
        return session.uncheckedQuery(ProgramMessage.parse(query), BlockSink.KEEP, timeout)
                .text();
    }
}
