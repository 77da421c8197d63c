package io.sigdock.generator.raw;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CancelledException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.output.OutputGate;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Response;
import io.sigdock.api.spi.ScpiFilter;
import io.sigdock.generator.safety.RfOff;
import io.sigdock.generator.state.GeneratorStateReader;
import io.sigdock.generator.state.OutputReading;
import io.sigdock.generator.state.QueryHistory;
import io.sigdock.support.MessageText;
import io.sigdock.support.RfState;
import io.sigdock.support.scpi.OutputCommand;
import io.sigdock.support.scpi.ScpiUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Takes raw SCPI through the output gate: checked before it is sent, and read back afterwards. */
public record RawScpiFilter(Connection connection, Supplier<CommandSet> spelling, QueryHistory history)
        implements ScpiFilter {
    private static final Set<OutputCommand.Kind> HARMLESS =
            Set.of(OutputCommand.Kind.RESET, OutputCommand.Kind.LEVEL_NEUTRAL);

    @Override
    public Response send(String message, Supplier<Response> sending) {
        GeneratorStateReader reader = new GeneratorStateReader(connection, spelling.get(), history);
        List<OutputCommand> commands = OutputCommand.in(message, reader.commands());
        if (commands.isEmpty()) {
            return sending.get();
        }
        if (OutputCommand.isOnlyOff(message, commands)) {
            new RfOff(connection, reader.commands()).switchOff(false);
            return new Response(List.of());
        }
        if (commands.stream().allMatch(command -> command.switchesOff() || HARMLESS.contains(command.kind()))) {
            // With other commands it may be one step of another sigdock's change, which must not cancel itself.
            if (commands.stream().allMatch(OutputCommand::switchesOff)
                    && ScpiUnit.split(message).stream()
                                    .filter(unit -> !unit.isQuery())
                                    .count()
                            == commands.size()) {
                connection.gate().cancelOns();
            }
            return sending.get();
        }
        boolean switchesOn = commands.stream().anyMatch(OutputCommand::maySwitchOn);
        return connection.gate().change(switchesOn, () -> sendChecked(reader, message, commands, sending));
    }

    private Response sendChecked(
            GeneratorStateReader reader, String message, List<OutputCommand> commands, Supplier<Response> sending) {
        boolean switchesOn = commands.stream().anyMatch(OutputCommand::maySwitchOn);
        OutputGate.Permit permit = connection.gate().permit();
        PredictedOutput predicted = new PredictedOutput(connection, reader.readAfter(List.of()));
        for (OutputCommand command : commands) {
            predicted.apply(command).ifPresent(why -> {
                throw new BadInputException(MessageText.excerpt(ScpiUnit.summary(message)) + " was not sent: " + why);
            });
        }
        if (switchesOn) {
            permit.check();
        } else if (!predicted.raisesOutput()) {
            return sending.get();
        }
        // The reading is inside the permit, because without error checks only its reply confirms the on.
        Supplier<Sent> exchange = () -> sendAndRead(reader, sending);
        Sent sent = new RfOff(connection, reader.commands())
                .ifItFails(() -> switchesOn ? permit.switchOn(exchange) : exchange.get());
        if (sent.error().isPresent()) {
            throw RfState.asLastRead(sent.error().get(), sent.rf());
        }
        return sent.response();
    }

    private record Sent(Response response, Optional<InstrumentException> error, boolean rf) {}

    /** An error that the instrument reports switches nothing off, as long as the output is within the limits. */
    private Sent sendAndRead(GeneratorStateReader reader, Supplier<Response> sending) {
        Response response;
        try {
            response = sending.get();
        } catch (CancelledException e) {
            throw e;
        } catch (InstrumentException e) {
            return new Sent(new Response(List.of()), Optional.of(e), requireSafeOnAir(reader));
        }
        return new Sent(response, Optional.empty(), requireSafeOnAir(reader));
    }

    /** Returns whether RF is on. */
    private boolean requireSafeOnAir(GeneratorStateReader reader) {
        OutputReading now = reader.readAfter(List.of());
        if (now.state().rf()) {
            new PredictedOutput(connection, now).objection().ifPresent(why -> {
                throw new InstrumentException("RF may not stay on: " + why);
            });
        }
        return now.state().rf();
    }
}
