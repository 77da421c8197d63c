package io.sigdock.core;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.Identity;
import io.sigdock.api.Instrument;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.Listener;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.bus.Bus;
import io.sigdock.api.output.OutputGate;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.api.scpi.Response;
import io.sigdock.api.spi.ScpiFilter;
import io.sigdock.core.connection.Session;
import io.sigdock.core.connection.SessionGate;
import io.sigdock.core.message.BlockSink;
import io.sigdock.core.message.ProgramMessage;
import io.sigdock.core.service.ServiceProxyFactory;
import io.sigdock.core.site.SiteEntry;
import io.sigdock.support.MessageText;
import io.sigdock.support.scpi.OutputCommand;
import io.sigdock.support.scpi.ScpiUnit;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The user's handle on a session: it holds the timeout and the error-check setting, and validates each message. */
final class SessionView implements Connection {
    private final SessionGate gate;
    private final Session session;
    private final ServiceProxyFactory proxies;
    private final SiteEntry entry;
    private final Duration timeout;
    private final boolean checked;
    private final Map<Class<?>, Instrument> sides = new ConcurrentHashMap<>();

    SessionView(SessionGate gate, ServiceProxyFactory proxies, SiteEntry entry, Duration timeout, boolean checked) {
        this.gate = gate;
        this.session = gate.session();
        this.proxies = proxies;
        this.entry = entry;
        this.timeout = timeout;
        this.checked = checked;
    }

    @Override
    public Address address() {
        return entry.address();
    }

    @Override
    public Identity identity() {
        return session.links().identity();
    }

    @Override
    public Optional<String> modelOverride() {
        return entry.model();
    }

    @Override
    public Optional<Power> maxPower() {
        return gate.limits().maxPower();
    }

    @Override
    public OutputGate gate() {
        return gate;
    }

    @Override
    public Optional<URI> via() {
        return entry.via().filter(route -> !route.getScheme().equals("scpi"));
    }

    @Override
    public Duration timeout() {
        return timeout;
    }

    @Override
    public Listener listener() {
        return session.listener();
    }

    @Override
    public <T extends Instrument> T as(Class<T> type) {
        Instrument side = sides.get(type);
        if (side == null) {
            // Drivers rely on error checks for RF safety, so their connection always has them.
            side = proxies.attach(type, checked ? this : new SessionView(gate, proxies, entry, timeout, true));
            sides.putIfAbsent(type, side);
        }
        return type.cast(side);
    }

    @Override
    public boolean validate(String message) {
        return parse(message).queries() > 0;
    }

    private ProgramMessage parse(String text) {
        ProgramMessage message = ProgramMessage.parse(text);
        if (message.holdsBlock()) {
            requireBlocks();
        }
        return message;
    }

    @Override
    public void requireBlocks() {
        session.links().whyNoBlocks().ifPresent(reason -> {
            throw new BadInputException("The link to " + address() + " cannot carry binary blocks: " + reason + ".");
        });
    }

    @Override
    public boolean isClosed() {
        return session.links().isClosed();
    }

    @Override
    public Bus bus() {
        return new BusView(session, timeout);
    }

    @Override
    public void write(String message) {
        command(parse(message), null, List.of());
    }

    @Override
    public Response query(String message) {
        return query(parse(message), BlockSink.KEEP);
    }

    @Override
    public boolean relay(String text, OutputStream response) {
        ProgramMessage message = parse(text);
        if (message.queries() == 0) {
            command(message, null, List.of());
            return false;
        }
        query(message, new BlockSink(response, true));
        return true;
    }

    @Override
    public long queryBlock(String query, OutputStream data) {
        requireBlocks();
        var counter = new FilterOutputStream(data) {
            private long bytes;

            @Override
            public void write(byte[] part, int offset, int length) throws IOException {
                out.write(part, offset, length);
                bytes += length;
            }
        };
        ProgramMessage message = ProgramMessage.parse(query);
        BlockSink blocks = new BlockSink(counter, false);
        Response response = checked && message.queries() > 0
                ? throughGate(message, () -> session.fetch(message, blocks, timeout))
                : query(message, blocks);
        if (response.answers().stream()
                .flatMap(answer -> answer.values().stream())
                .noneMatch(value -> value.text().matches("#\\d+"))) {
            throw new InstrumentException("The instrument answered " + MessageText.excerpt(query) + " with "
                    + MessageText.excerpt(response.text()) + ", not with a block.");
        }
        return counter.bytes;
    }

    @Override
    public Response run(Batch batch) {
        if (batch.commands().isEmpty()) {
            return checked
                    ? throughGate(batch.queries(), () -> session.read(batch.queries(), timeout))
                    : query(ProgramMessage.join(batch.queries()), BlockSink.KEEP);
        }
        Block block = batch.block().orElse(null);
        if (block != null && (block.length() < 0 || block.length() > Block.MAX_LENGTH)) {
            throw new BadInputException("A block holds " + MessageText.count(Block.MAX_LENGTH) + " bytes at most, not "
                    + MessageText.count(block.length()) + ".");
        }
        ProgramMessage message = ProgramMessage.join(batch.commands());
        if (block != null || message.holdsBlock()) {
            requireBlocks();
        }
        return command(block == null ? message : message.readyForBlock(), block, batch.queries());
    }

    private Response command(ProgramMessage message, @Nullable Block block, List<String> readBack) {
        if (message.queries() > 0) {
            throw new BadInputException(MessageText.excerpt(message.summary())
                    + " holds a query, whose reply would go unread. Send it as a query.");
        }
        Supplier<Response> sending = () -> checked
                ? session.command(message, block, readBack, timeout)
                : session.uncheckedCommand(message, block, readBack, timeout);
        return readBack.isEmpty()
                ? throughGate(message, sending)
                : throughGate(
                        message.text() + ";" + ProgramMessage.join(readBack).text(), sending);
    }

    private Response query(ProgramMessage message, BlockSink blocks) {
        if (message.queries() == 0) {
            throw new BadInputException(MessageText.excerpt(message.summary())
                    + " holds no query, so no reply would come. Send it as a command.");
        }
        return throughGate(
                message,
                () -> checked && !message.readsErrors()
                        ? session.query(message, blocks, timeout)
                        : session.uncheckedQuery(message, blocks, timeout));
    }

    /** An entry of a list of queries can hide a command behind a semicolon. */
    private Response throughGate(List<String> queries, Supplier<Response> sending) {
        return queries.stream().anyMatch(query -> query.contains(";"))
                ? throughGate(ProgramMessage.join(queries), sending)
                : sending.get();
    }

    private Response throughGate(ProgramMessage message, Supplier<Response> sending) {
        return message.queries() > 0 && message.text().indexOf(';') < 0
                ? sending.get()
                : throughGate(message.text(), sending);
    }

    /** Sends a message through the output gate if it is raw SCPI that can change the output. */
    private Response throughGate(String message, Supplier<Response> sending) {
        if (gate.isChanging()) {
            return sending.get();
        }
        List<OutputCommand> commands = OutputCommand.in(message);
        if (commands.isEmpty()) {
            return inspectedByFamily(message, sending);
        }
        return gate.inRequest(() -> {
            if (gate.limits().checksRawScpi()) {
                return as(ScpiFilter.class).send(message, sending);
            }
            return commands.stream().anyMatch(OutputCommand::maySwitchOn)
                    ? gate.sendUncheckedOn(sending)
                    : sending.get();
        });
    }

    /** Only the filter knows the headers that a family has of its own, so it gets every command of a checked entry. */
    private Response inspectedByFamily(String message, Supplier<Response> sending) {
        if (!gate.mayCheckRawScpi()
                || ScpiUnit.split(message).stream().allMatch(ScpiUnit::isQuery)
                || !gate.limits().checksRawScpi()) {
            return sending.get();
        }
        return gate.inRequest(() -> {
            ScpiFilter filter;
            try {
                filter = as(ScpiFilter.class);
            } catch (MissingBundleException noGenerator) {
                // Then no family drives the instrument either.
                return sending.get();
            }
            return filter.send(message, sending);
        });
    }

    @Override
    public Optional<Response> probe(List<String> queries) {
        requireOnlyQueries(queries);
        return session.probe(queries, timeout);
    }

    @Override
    public Map<String, Answer> probeEach(List<String> queries) {
        requireOnlyQueries(queries);
        return queries.isEmpty()
                ? Map.of()
                : gate.identity()
                        .takeEarlyAnswer(queries)
                        .orElseGet(() ->
                                session.probeEach(queries.stream().distinct().toList(), checked, timeout));
    }

    /** A command can only hide behind a semicolon, since the session refuses an entry that is not one query. */
    private static void requireOnlyQueries(List<String> queries) {
        if (queries.stream()
                .anyMatch(
                        query -> query.contains(";") && !OutputCommand.in(query).isEmpty())) {
            throw new BadInputException("A probe may only ask. Send commands as a batch.");
        }
    }

    @Override
    public List<InstrumentError> lastingErrors() {
        return session.lastingErrors();
    }

    @Override
    public List<InstrumentError> takeErrors() {
        return session.takeErrors(timeout);
    }

    @Override
    public <T> T hold(Supplier<T> steps) {
        return gate.hold(steps);
    }

    @Override
    public Connection withTimeout(Duration value) {
        return new SessionView(gate, proxies, entry, Durations.requireTimeout(value), checked);
    }

    @Override
    public Connection withoutErrorChecks() {
        return new SessionView(gate, proxies, entry, timeout, false);
    }

    @Override
    public void close() {
        session.close();
    }

    @Override
    public String toString() {
        return identity() + " at " + address();
    }
}
