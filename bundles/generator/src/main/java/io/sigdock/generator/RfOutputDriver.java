package io.sigdock.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.generator.OutputState;
import io.sigdock.api.generator.RfOutput;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.SigdockDriver;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Gives any instrument its {@link RfOutput} side. */
@Component
@SigdockDriver(RfOutput.class)
public final class RfOutputDriver implements Driver<RfOutput> {
    private record ScpiRfOutput(Connection connection) implements RfOutput {
        @Override
        public void switchOff() {
            RfOff.switchOff(connection, false);
        }

        @Override
        public Optional<OutputState> switchOffAndRead() {
            return RfOff.switchOff(connection, isKnownGenerator());
        }

        private boolean isKnownGenerator() {
            try {
                connection.as(SignalGenerator.class);
                return true;
            } catch (BadInputException | MissingBundleException unknown) {
                return false;
            }
        }
    }

    @Override
    public Class<RfOutput> type() {
        return RfOutput.class;
    }

    @Override
    public RfOutput attach(Connection connection) {
        return new ScpiRfOutput(connection);
    }
}
