package io.sigdock.files.store;

import io.sigdock.api.Progress;
import io.sigdock.api.SigdockException;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.files.Plan;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.files.catalog.CatalogCache;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.files.transfer.Blocks;
import io.sigdock.files.transfer.FileTransfer;
import io.sigdock.support.MessageText;
import io.sigdock.support.OverwritePolicy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The steps of a file command, each with the work that carries it out. */
final class FileOperationPlan implements Plan {
    /** {@code moved} is given the size of each part that is moved. */
    interface Work {
        void run(Supplier<FileTransfer> transfer, LongConsumer moved);
    }

    private final GeneratorMemory memory;
    private final Connection connection;
    private final FileTransfer.Source transfers;
    private final List<Step> steps = new ArrayList<>();
    private final List<Work> work = new ArrayList<>();
    private final List<Optional<RemoteFile>> written = new ArrayList<>();
    private final AtomicInteger done = new AtomicInteger();
    private int freeLosses = 1;
    private final List<String> objections = new ArrayList<>();
    private final List<Path> localOutputs = new ArrayList<>();
    private boolean stopsPlayer;
    private @Nullable FileTransfer open;

    FileOperationPlan(GeneratorMemory memory, FileTransfer.Source transfers) {
        this.memory = memory;
        connection = memory.connection();
        this.transfers = transfers;
    }

    void add(Step step, Work job) {
        add(step, Optional.empty(), job);
    }

    /** {@code target} is the file that a failure may leave unfinished. */
    void add(Step step, Optional<RemoteFile> target, Work job) {
        steps.add(step);
        written.add(target);
        work.add(job);
    }

    void keep(RemoteFile file) {
        add(new Step(Action.KEEP, file.toString(), 0, false), (transfer, moved) -> {});
    }

    void allowNoLoss() {
        freeLosses = 0;
    }

    void object(String reason) {
        objections.add(reason);
    }

    /** For each file that a step replaces or deletes. Changing a part of the playing sequence needs force, and stops it. */
    void checkPlayer(CatalogCache catalogs, RemoteFile file) {
        Optional<String> reason = catalogs.objectionToChanging(file);
        if (reason.isPresent() && !stopsPlayer) {
            stopsPlayer = true;
            object(reason.get() + ", so this would switch RF off and stop the player");
        }
    }

    void addLocalOutputs(Collection<Path> files) {
        localOutputs.addAll(files);
    }

    @Override
    public List<Path> localOutputs() {
        return List.copyOf(localOutputs);
    }

    @Override
    public List<Step> steps() {
        return List.copyOf(steps);
    }

    @Override
    public Optional<String> objection() {
        List<Step> losses = steps.stream().filter(Step::replaces).toList();
        List<String> all = new ArrayList<>(objections);
        if (losses.size() > freeLosses) {
            all.add("This would " + (losses.get(0).action() == Action.DELETE ? "delete " : "replace ")
                    + MessageText.files(losses.size()) + ", beginning with "
                    + losses.get(0).subject());
        }
        return all.isEmpty() ? Optional.empty() : Optional.of(String.join(". ", all));
    }

    @Override
    public void run(boolean force, Progress progress) {
        OverwritePolicy.requireForce(objection(), force, "--dry-run shows the plan, and --force carries it out.");
        if (stopsPlayer) {
            // RF first, because a stopped player leaves a bare carrier.
            connection.gate().change(false, () -> {
                memory.generator().setOutput(false);
                return connection.run(Batch.of(memory.commands().command(CommandKey.PLAYER, "OFF")));
            });
            connection.listener().note("RF is off and the player is stopped, because a part of its sequence changes");
        }
        LongConsumer moved = Blocks.meter(
                progress, "Moving", steps.stream().mapToLong(Step::bytes).sum());
        try {
            for (done.set(0); done.get() < work.size(); done.incrementAndGet()) {
                Supplier<Boolean> step = () -> {
                    work.get(done.get()).run(this::transfer, moved);
                    return true;
                };
                Action action = steps.get(done.get()).action();
                if (action == Action.FETCH || action == Action.KEEP) {
                    connection.hold(step);
                } else {
                    connection.gate().change(false, step);
                }
            }
        } catch (SigdockException e) {
            connection
                    .listener()
                    .note(MessageText.files(done.get()) + " of " + steps.size() + " done"
                            + written.get(done.get()).map(this::remains).orElse(""));
            throw e;
        } finally {
            if (open != null) {
                open.close();
                open = null;
            }
        }
    }

    private FileTransfer transfer() {
        open = open == null ? transfers.open(memory) : open;
        return open;
    }

    private String remains(RemoteFile file) {
        try {
            return "; " + file
                    + memory.list(file.directory().destination())
                            .size(file.name())
                            .map(bytes -> " has " + MessageText.count(bytes)
                                    + " bytes on the generator, and may be unfinished")
                            .orElse(" is not on the generator")
                    + "; running this again mends it";
        } catch (SigdockException unreachable) {
            return doubt(file);
        }
    }

    private static String doubt(RemoteFile file) {
        return "; " + file + " may be missing or unfinished; running this again mends it";
    }

    @Override
    public String standing() {
        int count = done.get();
        return MessageText.files(count) + " of " + steps.size() + " done"
                + (count < steps.size()
                        ? written.get(count).map(FileOperationPlan::doubt).orElse("")
                        : "");
    }
}
