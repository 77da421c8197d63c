package io.sigdock.cli.generator;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sigdock.api.BadInputException;
import io.sigdock.api.CheckResult;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.SigdockException;
import io.sigdock.api.files.FileStore;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.lxi.LxiInstrument;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.OutputFile;
import io.sigdock.cli.TransferCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.cli.output.StandardError;
import io.sigdock.cli.output.Table;
import io.sigdock.support.AtomicFiles;
import io.sigdock.support.EnumParser;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code sigdock check}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "check", summary = "Check that a generator answers the queries that sigdock relies on")
@CommandLine.Command(
        name = "sigdock check",
        description =
                "Run this first on a real generator. It sends only queries, and prints what works, differs or is missing. The exit code is 1 if frequency, level or RF cannot be read, or a step of --write other than the header fails.")
public final class CheckCommand extends TransferCommand {
    private static final Set<String> ESSENTIAL =
            Set.of("frequency", "power", "rf", "download", "read-back", "markers", "delete");

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Write JSON for a bug report, with serial numbers and addresses masked.")
    @OutputFile
    private @Nullable Path reportFile;

    @Option(
            names = "--write",
            description =
                    "Also download, read back and delete a small waveform. RF is off meanwhile, and then as it was.")
    private boolean write;

    @Override
    public int execute(Invocation invocation) {
        Optional<Path> place = Optional.ofNullable(reportFile);
        // Opened first, so that a bad name is refused before the generator is touched.
        try (AtomicFiles files = new AtomicFiles(List.of());
                OutputStream out = place.isPresent() ? files.create(place.get()) : OutputStream.nullOutputStream();
                Connection connection = connect(invocation)) {
            SignalGenerator generator = connection.as(SignalGenerator.class);
            List<CheckResult> results = check(generator, invocation);
            Optional<SigdockException> failure = write ? tryWriting(generator, results, invocation) : Optional.empty();
            Report json = CheckReportFile.json(generator, results);
            out.write(json.indented().getBytes(UTF_8));
            out.close();
            files.commit();
            if (invocation.json()) {
                json.print(invocation);
            } else {
                print(connection, results, invocation);
            }
            place.ifPresent(file -> StandardError.note(invocation.err(), "wrote " + file));
            return failure.map(e -> StandardError.failure(invocation.out(), invocation.err(), e))
                    .orElseGet(() -> exitCode(results, invocation));
        } catch (IOException e) {
            throw MessageText.cannot("write", place.orElseThrow(), e);
        }
    }

    /** A failure is returned, so that the facts found so far are still reported. */
    private static Optional<SigdockException> tryWriting(
            SignalGenerator generator, List<CheckResult> results, Invocation invocation) {
        if (!generator.capabilities().has(Capability.PLAY)) {
            StandardError.note(invocation.err(), "this generator plays no waveforms, so --write has nothing to try");
            return Optional.empty();
        }
        try {
            results.addAll(generator.as(FileStore.class).checkWriting());
            return Optional.empty();
        } catch (SigdockException e) {
            return Optional.of(e);
        }
    }

    private static List<CheckResult> check(SignalGenerator generator, Invocation invocation) {
        List<CheckResult> results = new ArrayList<>(generator.check());
        try {
            results.addAll(generator.as(FileStore.class).check());
        } catch (MissingBundleException e) {
            StandardError.note(invocation.err(), "the memory is not checked: " + MessageText.reason(e));
        }
        if (generator.model().widest(Trait.LAST_FIRMWARE_WITHOUT_LXI).isPresent()) {
            try {
                results.addAll(generator.as(LxiInstrument.class).check());
            } catch (MissingBundleException | BadInputException e) {
                StandardError.note(invocation.err(), "LXI is not checked: " + MessageText.reason(e));
            }
        }
        return results;
    }

    private static void print(Connection connection, List<CheckResult> results, Invocation invocation) {
        Table table = new Table("Result", "Fact", "Query", "Reply");
        results.stream()
                .sorted(Comparator.comparing(CheckResult::outcome))
                .forEach(result -> table.add(
                        EnumParser.word(result.outcome()),
                        result.name(),
                        result.query().orElse(""),
                        details(result)));
        table.print(invocation.out());
        invocation.out().println();
        new Report()
                .instrument(connection)
                .line(
                        "Facts",
                        Stream.of(CheckResult.Outcome.values())
                                .map(outcome ->
                                        EnumParser.word(outcome) + ": " + CheckReportFile.count(results, outcome))
                                .collect(Collectors.joining(", ")))
                .print(invocation);
    }

    private static String details(CheckResult result) {
        boolean stated = result.query().isPresent() && result.outcome() != CheckResult.Outcome.WORKS;
        return Stream.of(
                        result.reply().map(reply -> reply.length() > 60 ? reply.substring(0, 60) + "..." : reply),
                        Optional.of(result.remark()),
                        result.error().filter(error -> stated).map(InstrumentError::toString))
                .flatMap(Optional::stream)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("  "));
    }

    private static int exitCode(List<CheckResult> results, Invocation invocation) {
        List<String> failed = results.stream()
                .filter(result -> result.outcome() != CheckResult.Outcome.WORKS && ESSENTIAL.contains(result.name()))
                .map(CheckResult::name)
                .toList();
        if (failed.isEmpty()) {
            return 0;
        }
        invocation.out().flush();
        StandardError.error(
                invocation.err(),
                "sigdock cannot do without: " + String.join(", ", failed) + ". Attach the --report to a bug report.");
        return 1;
    }
}
