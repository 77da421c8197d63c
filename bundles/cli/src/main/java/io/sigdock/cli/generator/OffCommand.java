package io.sigdock.cli.generator;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.Dock;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.generator.RfOutput;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.ParsedCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.StandardError;
import io.sigdock.support.MessageText;
import io.sigdock.support.link.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

/** {@code sigdock off}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "off", summary = "Switch RF off now, on some instruments or on all of the site")
@CommandLine.Command(
        name = "sigdock off",
        description =
                "Switches RF off on all targets at the same time, and cancels every RF on that was asked for before. It waits for no other command, and succeeds only if each off was read back.")
public final class OffCommand extends ParsedCommand {
    @Parameters(paramLabel = "TARGET", description = "The instruments; by default all in site.json.")
    private List<String> targets = new ArrayList<>();

    private record Outcome(String target, boolean simulated, Optional<SigdockException> failure) {}

    @Override
    public int execute(Invocation invocation) {
        ConnectOptions options = invocation.connectOptions().forSwitchingOff();
        List<String> known = invocation.dock().knownInstruments(options.listener());
        List<String> names =
                targets.isEmpty() ? known : targets.stream().distinct().toList();
        if (names.isEmpty()) {
            throw new BadInputException("No instrument is known from site.json, so nothing was switched off."
                    + " Give the addresses, as in 'sigdock off 192.0.2.10'.");
        }
        // One thread for each instrument, so that one that hangs delays no other.
        List<CompletableFuture<Outcome>> running = IntStream.range(0, names.size())
                .mapToObj(n -> CompletableFuture.supplyAsync(
                        () -> switchOff(invocation.dock(), names.get(n), n == 0 ? options : options.withoutTrace()),
                        work -> Threads.start("rf-off", work)))
                .toList();
        return report(running.stream().map(CompletableFuture::join).toList(), invocation);
    }

    private static Outcome switchOff(Dock dock, String target, ConnectOptions options) {
        try (Connection connection = dock.connect(target, options)) {
            connection.as(RfOutput.class).switchOff();
            return new Outcome(target, Report.isSimulated(connection), Optional.empty());
        } catch (SigdockException e) {
            return new Outcome(target, false, Optional.of(e));
        } catch (RuntimeException e) {
            return new Outcome(
                    target, false, Optional.of(new InstrumentException("A fault in sigdock or a plugin: " + e)));
        }
    }

    private static int report(List<Outcome> outcomes, Invocation invocation) {
        Report report = new Report();
        List<Report> rows = new ArrayList<>();
        List<String> unconfirmed = new ArrayList<>();
        int exitCode = 0;
        for (Outcome outcome : outcomes) {
            Report row = new Report().field("name", outcome.target());
            if (outcome.failure().isEmpty()) {
                report.line(outcome.target(), "RF off" + (outcome.simulated() ? " (simulated)" : ""));
                rows.add(row.field("rf", false)
                        .field("simulated", outcome.simulated())
                        .unknown("error"));
            } else {
                SigdockException failure = outcome.failure().get();
                StandardError.error(invocation.err(), outcome.target() + ": " + MessageText.reason(failure));
                rows.add(row.unknown("rf").unknown("simulated").field("error", MessageText.reason(failure)));
                unconfirmed.add(outcome.target());
                exitCode = Math.max(exitCode, failure.exitCode());
            }
        }
        report.rows("instruments", rows).print(invocation);
        if (!unconfirmed.isEmpty()) {
            invocation.out().flush();
            StandardError.error(invocation.err(), "RF may still be on at " + String.join(", ", unconfirmed) + ".");
        }
        return exitCode;
    }
}
