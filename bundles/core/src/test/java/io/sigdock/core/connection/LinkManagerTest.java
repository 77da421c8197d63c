package io.sigdock.core.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sigdock.api.Address;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.Listener;
import io.sigdock.api.bus.BusOperation;
import io.sigdock.api.spi.Link;
import io.sigdock.api.spi.SigdockTransport;
import io.sigdock.core.CannedLink;
import io.sigdock.core.message.BlockSink;
import io.sigdock.core.message.ProgramMessage;
import io.sigdock.core.message.Trace;
import io.sigdock.core.service.LazyBundleStarter;
import io.sigdock.core.site.DefaultPorts;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a socket cannot show: links that mark ends and can clear the device. */
class LinkManagerTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    private static final class BusLink extends CannedLink implements Link.BusAccess {
        BusLink(String... messages) {
            super(true, messages);
        }

        @Override
        public Set<BusOperation> operations() {
            return Set.of(BusOperation.CLEAR);
        }

        @Override
        public int serialPoll(Duration timeout) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void perform(BusOperation operation, Duration timeout) {
            writes.add("clear");
            incoming.clear();
            queue("fresh\n");
        }
    }

    private static Session connect(Link link) {
        Transports transports = new Transports(new LazyBundleStarter(null), new DefaultPorts(scheme -> List.of()));
        transports.add((address, settings, timeout) -> link, Map.of(SigdockTransport.PREFIX_ + "schemes", "gpib"));
        LinkManager links = new LinkManager(
                Address.parse("GPIB::19"),
                Map.of(),
                transports,
                Trace.to(Optional.empty(), Listener.LOG),
                Listener.LOG,
                TIMEOUT);
        links.connect(true);
        return new Session(links, Listener.LOG, session -> {});
    }

    @Test
    void aTimeoutIsFollowedByADeviceClearOnTheSameLink() {
        BusLink link = new BusLink("A,B,C,D\n");
        Session session = connect(link);
        assertThatThrownBy(() -> session.uncheckedQuery(ProgramMessage.parse("SLOW?"), BlockSink.KEEP, TIMEOUT))
                .isInstanceOf(ConnectionException.class);
        link.queue("late\n");
        assertThat(session.uncheckedQuery(ProgramMessage.parse("NEXT?"), BlockSink.KEEP, TIMEOUT)
                        .text())
                .isEqualTo("fresh");
        assertThat(link.writes).containsExactly("*IDN?\n", "SLOW?\n", "clear", "NEXT?\n");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theErrorCheckSharesItsCommandsWriteOnlyOnAStream(boolean marksEnds) {
        CannedLink link = new CannedLink(marksEnds, "A,B,C,D\n", "0,\"\"\n", "0,\"\"\n");
        connect(link).command(ProgramMessage.parse("OUTP OFF"), null, List.of(), TIMEOUT);
        assertThat(link.writes.subList(2, link.writes.size()))
                .isEqualTo(marksEnds ? List.of("OUTP OFF\n", ":SYST:ERR?\n") : List.of("OUTP OFF\n:SYST:ERR?\n"));
    }
}
