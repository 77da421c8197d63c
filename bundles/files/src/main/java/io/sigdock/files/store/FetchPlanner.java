package io.sigdock.files.store;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Plan;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Block;
import io.sigdock.files.catalog.CatalogCache;
import io.sigdock.files.catalog.FileNames;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.files.transfer.Blocks;
import io.sigdock.files.transfer.ContentComparison;
import io.sigdock.files.transfer.FileTransfer;
import io.sigdock.support.AtomicFiles;
import io.sigdock.support.LazyBlock;
import io.sigdock.support.MessageText;
import io.sigdock.support.OverwritePolicy;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;

/** Plans {@code get}: where each file and its markers and header go, and what they would replace there. */
record FetchPlanner(GeneratorMemory memory, FileTransfer.Source transfers) {
    Plan plan(RemoteFile remote, Path local) {
        CatalogCache catalogs = new CatalogCache(memory);
        List<RemoteFile> files = catalogs.matching(remote);
        if (FileNames.isPattern(remote) && !Files.isDirectory(local)) {
            throw new BadInputException(
                    local + " is not a folder, and " + remote + " may be several files. Make the folder first.");
        }
        FileOperationPlan plan = new FileOperationPlan(memory, transfers);
        Map<RemoteFile, String> losses = new LinkedHashMap<>();
        Map<RemoteFile, Path> occupied = new HashMap<>();
        for (RemoteFile file : files) {
            Path place = Files.isDirectory(local) ? local.resolve(localName(file)) : local;
            Map<RemoteFile, Path> parts = new LinkedHashMap<>(Map.of(file, place));
            for (Directory companion : memory.companions(file.directory())) {
                Path side = FileNames.beside(place, companion);
                boolean exists = Files.isRegularFile(side);
                if (catalogs.has(file.in(companion))) {
                    parts.put(file.in(companion), side);
                    OverwritePolicy.sideFileLoss(place, side, !FileNames.isPattern(remote))
                            .filter(loss -> exists)
                            .ifPresent(loss -> losses.put(file.in(companion), loss));
                    occupied.put(file.in(companion), side);
                } else if (exists) {
                    note("WARNING: " + side + " stays, and would go with " + place + ", but " + file
                            + " has no such file");
                }
            }
            long bytes = parts.keySet().stream()
                    .mapToLong(part -> catalogs.size(part).orElse(0L))
                    .sum();
            plan.add(
                    new Plan.Step(Plan.Action.FETCH, file + " to " + place, bytes, Files.exists(place)),
                    (transfer, moved) -> fetch(transfer.get(), parts, place, moved));
            plan.addLocalOutputs(parts.values());
        }
        firstLoss(losses, occupied).ifPresent(plan::object);
        return plan;
    }

    private static String localName(RemoteFile file) {
        return FileNames.local(file.name())
                + (file.directory().holdsWaveforms()
                        ? ".waveform"
                        : file.directory().destination() != file.directory() ? ".wfm" : "");
    }

    /** The first side file that would be lost. One that already has the generator's contents is no loss. */
    private Optional<String> firstLoss(Map<RemoteFile, String> losses, Map<RemoteFile, Path> places) {
        if (losses.isEmpty()) {
            return Optional.empty();
        }
        try (FileTransfer transfer = transfers.open(memory)) {
            return losses.entrySet().stream()
                    .filter(loss -> !isSame(transfer, loss.getKey(), requireNonNull(places.get(loss.getKey()))))
                    .map(Map.Entry::getValue)
                    .findFirst();
        }
    }

    private static boolean isSame(FileTransfer transfer, RemoteFile file, Path side) {
        Block local = new LazyBlock(side.toFile().length(), () -> Files.newInputStream(side));
        return transfer.compareIfReadable(file, local)
                .filter(ContentComparison::isSame)
                .isPresent();
    }

    private void fetch(FileTransfer transfer, Map<RemoteFile, Path> parts, Path place, LongConsumer moved) {
        try (AtomicFiles files = new AtomicFiles(List.of())) {
            for (Map.Entry<RemoteFile, Path> part : parts.entrySet()) {
                try (OutputStream out = files.create(part.getValue(), place)) {
                    transfer.read(part.getKey(), Blocks.counted(out, moved));
                }
            }
            // The plan has objected to each loss, and runs only if there is none or it is forced.
            files.commit(true).forEach(this::note);
        } catch (IOException e) {
            throw MessageText.cannot("write", place, e);
        }
    }

    private void note(String text) {
        memory.connection().listener().note(text);
    }
}
