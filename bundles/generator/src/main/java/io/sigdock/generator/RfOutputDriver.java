package io.sigdock.generator;

import io.sigdock.api.ConnectionException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.RfOutput;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.Family;
import io.sigdock.api.spi.SigdockDriver;
import io.sigdock.generator.safety.RfOff;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Provides the {@link RfOutput} of any instrument. An off starts no family, because that would delay it. */
@Component
@SigdockDriver(RfOutput.class)
public final class RfOutputDriver implements Driver<RfOutput> {
    @Reference
    private volatile List<Family> families = List.of();

    private record ScpiRfOutput(Connection connection, Supplier<CommandSet> knownCommands) implements RfOutput {
        @Override
        public void switchOff() {
            CommandSet first = knownCommands.get();
            try {
                new RfOff(connection, first).switchOff(false);
            } catch (ConnectionException | InstrumentException e) {
                // A family that was not running yet may spell the off differently.
                CommandSet own = generatorCommands()
                        .filter(commands -> !RfOff.command(commands).equals(RfOff.command(first)))
                        .orElseThrow(() -> e);
                new RfOff(connection, own).switchOff(false);
            }
        }

        @Override
        public Optional<OutputState> switchOffAndRead() {
            Optional<CommandSet> own = generatorCommands();
            return new RfOff(connection, own.orElseGet(knownCommands)).switchOff(own.isPresent());
        }

        private Optional<CommandSet> generatorCommands() {
            try {
                return Optional.of(
                        connection.as(SignalGenerator.class).dialect().commands());
            } catch (RuntimeException unknownOrFaulty) {
                return Optional.empty();
            }
        }
    }

    @Override
    public Class<RfOutput> type() {
        return RfOutput.class;
    }

    @Override
    public RfOutput attach(Connection connection) {
        return new ScpiRfOutput(
                connection,
                () -> RfOff.commandsOf(
                        () -> new ModelFinder(() -> families, List::of, null).familyDialect(connection)));
    }
}
