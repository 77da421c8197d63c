package io.sigdock.files.store;

import static io.sigdock.support.scpi.FactChecker.NUMBER;

import io.sigdock.api.CheckResult;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.dialect.PlayerDialect;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Capability;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.files.transfer.AbortedTransferCleanup;
import io.sigdock.files.transfer.FileTransfer;
import io.sigdock.support.scpi.FactChecker;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tries the queries of the memory and the player, and if asked, a download that leaves nothing behind. */
record MemoryQueryCheck(GeneratorMemory memory, FileTransfer.Source transfers) {
    private static final int SAMPLES = 256;
    private static final String NAME = "SIGDOCK_CHECK";

    List<CheckResult> queries() {
        Connection connection = memory.connection();
        return connection.hold(() -> {
            FactChecker checker = new FactChecker(connection);
            for (Directory directory :
                    memory.capabilities().has(Capability.FILES) ? memory.possibleDirectories() : List.<Directory>of()) {
                checker.ask(
                        "catalog",
                        memory.catalogQuery(directory),
                        FactChecker.readable(answer -> memory.parseCatalog(directory, answer)));
            }
            if (memory.capabilities().has(Capability.PLAY)) {
                player(checker);
            }
            return checker.results();
        });
    }

    List<CheckResult> writing() {
        Connection connection = memory.connection();
        memory.capabilities().require(Capability.PLAY);
        try (FileTransfer transfer = transfers.open(memory)) {
            return connection.gate().change(false, () -> {
                SignalGenerator.Change change = memory.generator().prepare(Settings.NONE);
                FactChecker checker = new FactChecker(connection);
                RemoteFile file = unusedName();
                change.applyAfter(List.of(), () -> download(checker, transfer, file));
                return checker.results();
            });
        }
    }

    private RemoteFile unusedName() {
        Listing before = memory.list(Directory.WFM1);
        return Stream.iterate(1, n -> n + 1)
                .map(n -> new RemoteFile(Directory.WFM1, NAME + (n == 1 ? "" : n)))
                .filter(candidate -> before.size(candidate.name()).isEmpty())
                .findFirst()
                .orElseThrow();
    }

    private void player(FactChecker checker) {
        CommandSet commands = memory.commands();
        checker.ask("sample-clock", commands, CommandKey.SAMPLE_RATE, NUMBER);
        Stream.of("MIN", "MAX")
                .forEach(end -> checker.ask("sample-clock", commands, CommandKey.SAMPLE_RATE, NUMBER, end));
        checker.ask("runtime-scaling", commands, CommandKey.RUNTIME_SCALING, NUMBER);
        memory.dialect().player().checkedQueries(memory.capabilities()).forEach(checker::ask);
    }

    /** Leaves the player alone, so that its waveform and its settings stay. */
    private void download(FactChecker checker, FileTransfer transfer, RemoteFile file) {
        // Every byte value occurs, since an adapter may take some as its own control characters.
        Block samples = bytes(SAMPLES * Waveform.BYTES_PER_SAMPLE, 0xFF);
        AbortedTransferCleanup.cleaningUp(memory, file, Optional.empty(), () -> {
            if (checker.attempt("download", () -> transfer.writeChecked(file, samples))) {
                readBackAndExtend(checker, transfer, file, samples);
            }
        });
        checker.attempt("delete", () -> {
            // Deleted even if it is not listed, because the catalog may have been misread.
            memory.delete(file);
            if (memory.lists(file)) {
                throw new InstrumentException(file + " is still in the catalog. Delete it on the front panel.");
            }
        });
    }

    private void readBackAndExtend(FactChecker checker, FileTransfer transfer, RemoteFile file, Block samples) {
        if (memory.capabilities().has(Capability.READ_FILES)) {
            checker.attempt(
                    "read-back",
                    () -> transfer.compare(file, samples, part -> {}).requireSame(file));
        }
        if (memory.possibleDirectories().contains(Directory.MKR1)) {
            Block markers = bytes(SAMPLES, 0x0F);
            RemoteFile markerFile = file.in(Directory.MKR1);
            checker.attempt("markers", () -> {
                transfer.write(markerFile, markers);
                transfer.compare(markerFile, markers, part -> {}).requireSame(markerFile);
            });
        }
        memory.dialect()
                .player()
                .writeHeader(file, new PlayerDialect.Header(Frequency.mhz(1), 70, 1, 0.5), PlayOptions.DEFAULT)
                .ifPresent(command ->
                        checker.attempt("header", () -> memory.connection().write(command)));
    }

    private static Block bytes(int length, int mask) {
        byte[] data = new byte[length];
        IntStream.range(0, length).forEach(n -> data[n] = (byte) (n & mask));
        return Block.of(data);
    }
}
