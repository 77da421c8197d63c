package io.sigdock.family.psg;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.Dock;
import io.sigdock.api.generator.PassThru;
import io.sigdock.api.scpi.Connection;
import java.util.Locale;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The guide's pass-thru sequence. Neither the analyzer, nor a generator in its language, understands {@code *IDN?}. */
@Component
public final class ScalarPassThru implements PassThru {
    private static final long LANGUAGE_CHANGE_MILLIS = 500;

    private final Dock dock;

    @Activate
    public ScalarPassThru(@Reference Dock dock) {
        this.dock = dock;
    }

    private interface Undo extends AutoCloseable {
        @Override
        void close();
    }

    @Override
    public void run(
            String analyzer, String passThru, int generatorAddress, ConnectOptions options, Consumer<Connection> work) {
        if (generatorAddress < 0 || generatorAddress > 30) {
            throw new BadInputException("The generator's GPIB address is from 0 to 30, not " + generatorAddress + ".");
        }
        // Only the connection that sends the user's commands is traced.
        ConnectOptions plain = options.timeout()
                .map(ConnectOptions.DEFAULT::withTimeout)
                .orElse(ConnectOptions.DEFAULT)
                .withoutIdentity();
        try (Connection scalar = dock.connect(analyzer, plain).withoutErrorChecks();
                Connection generator = dock.connect(passThru, plain).withoutErrorChecks()) {
            scalar.write(String.format(Locale.ROOT, "PT%02d", generatorAddress));
            // Any command to the analyzer ends pass-thru. This one, the guide's, selects channel 2.
            try (Undo endPassThru = () -> scalar.write("C2");
                    Undo restoreLanguage = () -> speak("COMP", generator)) {
                speak("SCPI", generator);
                try (Connection scpi = dock.connect(passThru, options)) {
                    work.accept(scpi);
                    scpi.query("*OPC?");
                }
            }
        }
    }

    private static void speak(String language, Connection generator) {
        // An interrupt must not keep the language from being restored.
        boolean interrupted = Thread.interrupted();
        try {
            generator.write("SYST:LANG " + language);
            Thread.sleep(LANGUAGE_CHANGE_MILLIS);
        } catch (InterruptedException e) {
            interrupted = true;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
