package io.sigdock.files.play;

import static io.sigdock.support.scpi.FactChecker.NUMBER;
import static io.sigdock.support.scpi.FactChecker.keyword;

import io.sigdock.api.CheckResult;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.files.catalog.BasebandLimits;
import io.sigdock.files.catalog.Catalog;
import io.sigdock.files.catalog.CatalogCache;
import io.sigdock.files.catalog.FileNames;
import io.sigdock.files.transfer.AbortedTransferCleanup;
import io.sigdock.files.transfer.FileTransfer;
import io.sigdock.support.scpi.FactChecker;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tries the queries of the memory and the player, and if asked, a download that leaves nothing behind. */
public record MemoryQueryCheck(SignalGenerator generator, FileTransfer.Source conduits) {
    private static final int SAMPLES = 256;
    private static final String NAME = "SIGDOCK_CHECK";

    public List<CheckResult> queries() {
        Connection connection = generator.connection();
        return connection.hold(() -> {
            FactChecker checker = new FactChecker(connection);
            for (Directory directory : CatalogCache.possible(generator)) {
                checker.ask(
                        "catalog",
                        Catalog.query(directory),
                        FactChecker.readable(answer -> Catalog.parse(directory, answer)));
            }
            BasebandLimits.fitted(generator, Trait.SAMPLE_RATE).ifPresent(clock -> player(checker));
            return checker.results();
        });
    }

    public List<CheckResult> writing() {
        Connection connection = generator.connection();
        BasebandLimits.requireFitted(generator);
        try (FileTransfer transfer = conduits.open()) {
            return connection.gate().change(false, () -> {
                SignalGenerator.Change change = generator.prepare(Settings.NONE);
                FactChecker checker = new FactChecker(connection);
                RemoteFile file = unusedName();
                change.applyAfter(List.of(), () -> download(checker, transfer, file));
                return checker.results();
            });
        }
    }

    private RemoteFile unusedName() {
        Listing before = Catalog.read(generator.connection(), Directory.WFM1);
        return Stream.iterate(1, n -> n + 1)
                .map(n -> new RemoteFile(Directory.WFM1, NAME + (n == 1 ? "" : n)))
                .filter(candidate -> before.size(candidate.name()).isEmpty())
                .findFirst()
                .orElseThrow();
    }

    private void player(FactChecker checker) {
        Stream.of(":RAD:ARB:SCL:RATE?", BasebandLimits.LEAST_CLOCK, BasebandLimits.MOST_CLOCK)
                .forEach(query -> checker.ask("sample-clock", query, NUMBER));
        checker.ask("runtime-scaling", ":RAD:ARB:RSC?", NUMBER);
        checker.ask("player-trigger", ":RAD:ARB:TRIG:SOUR?", keyword("KEY", "BUS", "EXT"));
        checker.ask("marker-polarity", ":RAD:ARB:MPOL:MARK1?", keyword("POS", "NEG"));
        BasebandLimits.fitted(generator, Trait.MARKER_DESTINATIONS)
                .orElse(List.of())
                .forEach(use -> checker.ask("marker-routing", ":RAD:ARB:MDES:" + use + "?", keyword("NONE", "M")));
    }

    /** The player is left alone, so that what it plays and its settings stay. */
    private void download(FactChecker checker, FileTransfer transfer, RemoteFile file) {
        Connection connection = generator.connection();
        // Every byte value occurs, since an adapter may take some for its own.
        Block samples = bytes(SAMPLES * Waveform.BYTES_PER_SAMPLE, 0xFF);
        Block markers = bytes(SAMPLES, 0x0F);
        RemoteFile markerFile = file.in(Directory.MKR1);
        AbortedTransferCleanup.cleaningUp(connection, file, Optional.empty(), () -> {
            if (checker.attempt("download", () -> transfer.writeChecked(file, samples))) {
                checker.attempt(
                        "read-back",
                        () -> transfer.compare(file, samples, part -> {}).requireSame(file));
                checker.attempt("markers", () -> {
                    transfer.write(markerFile, markers);
                    transfer.compare(markerFile, markers, part -> {}).requireSame(markerFile);
                });
                checker.attempt(
                        "header",
                        () -> connection.write(new ArbSetupCommands(PlayOptions.DEFAULT, List.of())
                                .header(file, Frequency.mhz(1), 70, 1, 0.5)));
            }
        });
        checker.attempt("delete", () -> {
            // Even if it is not listed, since the catalog may be what is misread.
            connection.write(FileNames.deletion(file));
            if (Catalog.lists(connection, file)) {
                throw new InstrumentException(file + " is still in the catalog. Delete it on the front panel.");
            }
        });
    }

    private static Block bytes(int length, int mask) {
        byte[] data = new byte[length];
        IntStream.range(0, length).forEach(n -> data[n] = (byte) (n & mask));
        return Block.of(data);
    }
}
