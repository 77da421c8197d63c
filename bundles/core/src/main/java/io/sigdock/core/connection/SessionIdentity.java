package io.sigdock.core.connection;

import io.sigdock.api.Address;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Response;
import io.sigdock.core.message.BlockSink;
import io.sigdock.core.message.ProgramMessage;
import io.sigdock.core.site.InstrumentKeys;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells which instrument a session leads to, so that all its addresses share one gate. */
public final class SessionIdentity {
    private static final String OPTIONS = "*OPT?";
    private static final ProgramMessage INSTANCE = ProgramMessage.parse(":SYST:VERS?;:SIM:INST?");

    private final Session session;
    private final InstrumentKeys keys;
    private volatile @Nullable Known known;
    private volatile List<String> addresses;
    private volatile @Nullable Answer options;

    private record Known(Optional<String> identity, List<String> keys) {}

    SessionIdentity(Session session, InstrumentKeys keys) {
        this.session = session;
        this.keys = keys;
        addresses = List.of(keys.ofAddress(session.links().address()));
    }

    /** Resolves the host's name while Java still has it cached, so that an off never waits for the name service. */
    void connected(boolean listed) {
        addresses = keys.ofResolvedAddress(session.links().address());
        fromReply()
                .filter(key -> listed)
                .ifPresent(key -> keys.recordIdentity(session.links().address(), key));
    }

    /** Nothing for an instrument without a serial number. */
    Optional<String> identity(Duration timeout) {
        return resolve(exchange ->
                        session.hold(() -> session.links().harmlessExchange(INSTANCE.text(), timeout, exchange)))
                .identity();
    }

    /** Every key of the instrument, with the one for its lock first. */
    List<String> keys(Duration timeout) {
        identity(timeout);
        return keysSoFar();
    }

    /** The same, without waiting for the connection. */
    List<String> keysForOff(Duration timeout) {
        return resolve(exchange -> PriorityOff.send(session.links(), INSTANCE.text(), timeout, exchange))
                .keys();
    }

    /** Asks the instrument nothing. */
    List<String> keysSoFar() {
        Known now = known;
        return now != null ? now.keys() : keys(fromReply());
    }

    /** The answer to these queries, if it came with a simulator's identity and has not been taken yet. */
    public Optional<Map<String, Answer>> takeEarlyAnswer(List<String> queries) {
        Answer early = options;
        if (early == null || !queries.equals(List.of(OPTIONS))) {
            return Optional.empty();
        }
        options = null;
        return Optional.of(Map.of(OPTIONS, early));
    }

    Optional<String> identitySoFar() {
        Known now = known;
        return now != null ? now.identity() : fromReply();
    }

    private Optional<String> fromReply() {
        return InstrumentKeys.ofIdentity(session.links().identity())
                .filter(key -> !session.links().address().isSimulated());
    }

    private List<String> keys(Optional<String> identity) {
        Stream<String> serial =
                fromReply()
                        .flatMap(key -> InstrumentKeys.ofSerialNumber(
                                session.links().identity().serialNumber()))
                        .stream();
        return Stream.of(identity.stream(), addresses.stream(), serial)
                .flatMap(each -> each)
                .toList();
    }

    private Known resolve(Function<LinkManager.Exchange<Response>, Response> asking) {
        Known now = known;
        if (now != null) {
            return now;
        }
        Address address = session.links().address();
        Optional<String> identity = fromReply();
        // All simulators have one serial number. An older one rejects this query, and is identified by its address.
        if (session.links().identity().isSimulated() && !address.isSimulated()) {
            List<Answer> answers = asking.apply(channel -> channel.ask(INSTANCE, BlockSink.KEEP))
                    .answers();
            identity = answers.stream()
                    .skip(1)
                    .findFirst()
                    .map(answer -> "simulator " + answer.first().string());
            // The options are asked in the same message, so that a simulator needs no more round trips than a real
            // instrument.
            options = answers.stream()
                    .skip(1)
                    .filter(answer -> answer.values().size() > 1)
                    .map(answer -> new Answer(
                            answer.values().subList(1, answer.values().size())))
                    .findFirst()
                    .orElse(null);
            session.expectErrors();
        }
        identity.ifPresent(key -> keys.recordIdentity(address, key));
        now = new Known(identity, keys(identity));
        known = now;
        return now;
    }

    /** The key of the address as it was written. */
    String addressKey() {
        return keys.ofAddress(session.links().address());
    }
}
