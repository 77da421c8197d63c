package io.sigdock.web.lab;

import io.sigdock.api.Dock;
import io.sigdock.api.generator.RfOutput;
import io.sigdock.support.MessageText;
import io.sigdock.support.link.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;

/** Switches RF off on all instruments in parallel, so that one that hangs delays no other. */
public final class AllRfOff {
    /** {@code error} is why the off was not read back. */
    public record Outcome(String name, Optional<String> error) {}

    private AllRfOff() {}

    public static List<Outcome> run(Dock dock, Lab lab, String who) {
        List<PolledInstrument> inUse = lab.instrumentsInUse();
        List<CompletableFuture<Outcome>> running = new ArrayList<>();
        inUse.forEach(instrument -> running.add(start(instrument.entry().name(), () -> instrument.switchOff(who))));
        // Includes instruments that are not served yet, and those in a site file that is broken or misplaced.
        Set<String> served = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        inUse.forEach(instrument -> served.add(instrument.entry().name()));
        dock.knownInstruments(note -> {}).stream()
                .filter(name -> !served.contains(name))
                .forEach(name -> running.add(start(name, () -> switchOff(dock, lab, name, who))));
        return running.stream().map(CompletableFuture::join).toList();
    }

    private static CompletableFuture<Outcome> start(String name, Runnable off) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        off.run();
                        return new Outcome(name, Optional.empty());
                    } catch (RuntimeException e) {
                        return new Outcome(name, Optional.of(MessageText.reason(e)));
                    }
                },
                work -> Threads.start("rf-off", work));
    }

    private static void switchOff(Dock dock, Lab lab, String name, String who) {
        String outcome = "failed";
        try (RfOutput output = dock.open(name, RfOutput.class, lab.tracing(name).forSwitchingOff())) {
            output.switchOff();
            outcome = "done";
        } finally {
            lab.journal().change(who, name, "RF off", outcome);
        }
    }
}
