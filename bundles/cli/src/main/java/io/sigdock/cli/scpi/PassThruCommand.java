package io.sigdock.cli.scpi;

import io.sigdock.api.Subscription;
import io.sigdock.api.generator.PassThru;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.ParsedCommand;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock passthru}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "passthru", summary = "Send SCPI to a PSG that an 8757D analyzer controls")
@CommandLine.Command(
        name = "sigdock passthru",
        description =
                "Switches the PSG to SCPI, sends each message, and gives the PSG back to the analyzer, even after a failure. Raw SCPI is checked against the site's limits only with \"rawScpi\": \"checked\".")
public final class PassThruCommand extends ParsedCommand {
    private static final long RESTORING_SECONDS = 15;

    @Parameters(index = "0", paramLabel = "ANALYZER", description = "The analyzer, such as GPIB0::16::INSTR.")
    private String analyzer;

    @Parameters(index = "1", paramLabel = "PASSTHRU", description = "Its pass-thru address, such as GPIB0::17::INSTR.")
    private String passThru;

    @Parameters(
            index = "2..*",
            arity = "1..*",
            paramLabel = "MESSAGE",
            description = "A message, in quotes if it has spaces.")
    private List<String> messages;

    @Option(
            names = "--generator",
            paramLabel = "N",
            description = "The PSG's address on the analyzer's bus (default 19).")
    private int generator = 19;

    @Override
    public int execute(Invocation invocation) {
        CompletableFuture<Boolean> restored = new CompletableFuture<>();
        AtomicBoolean stopping = new AtomicBoolean();
        Runnable stop = () -> {
            stopping.set(true);
            restored.completeOnTimeout(false, RESTORING_SECONDS, TimeUnit.SECONDS)
                    .join();
        };
        try (Subscription onStop = invocation.onStop(stop)) {
            invocation
                    .dock()
                    .service(PassThru.class)
                    .run(
                            analyzer,
                            passThru,
                            generator,
                            invocation.connectOptions(),
                            connection -> new RawScpiSender(connection, RawScpiSender.Check.EACH)
                                    .sendAll(messages, stopping::get, invocation));
        } finally {
            restored.complete(true);
        }
        return 0;
    }
}
