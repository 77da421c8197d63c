package io.sigdock.web.lab;

import com.google.gson.JsonNull;
import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.Dock;
import io.sigdock.api.SigdockException;
import io.sigdock.api.Site;
import io.sigdock.api.lab.LabOptions;
import io.sigdock.api.quantity.Power;
import io.sigdock.api.scpi.Connection;
import io.sigdock.support.MessageText;
import io.sigdock.support.link.Threads;
import io.sigdock.web.share.SharedPort;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The instruments of {@code site.json} and their shared ports. It follows changes of the file. */
public final class Lab {
    private static final int MAX_INSTRUMENTS = 1000;

    private final Dock dock;
    private final LabOptions options;
    private final ChangeLog changeLog;
    private final Map<String, PolledInstrument> instruments =
            new ConcurrentSkipListMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<PolledInstrument, SharedPort> shares = new HashMap<>();
    private final Set<PolledInstrument> retiring = ConcurrentHashMap.newKeySet();
    private final Phaser changes = new Phaser(1);
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile Optional<String> siteProblem = Optional.empty();
    private boolean offersSimulator;
    private boolean sharing = true;

    /** The simulated generator that is offered while the site has no instrument. */
    private record Simulated(Dock dock) implements Site.Entry {
        @Override
        public String name() {
            return "simulated";
        }

        @Override
        public Address address() {
            return Address.parse("SIM::N5182A");
        }

        @Override
        public Optional<Power> maxPower() {
            return Optional.empty();
        }

        @Override
        public OptionalInt share() {
            return OptionalInt.empty();
        }

        @Override
        public List<String> allowed() {
            return List.of();
        }

        @Override
        public Connection connect(ConnectOptions options) {
            return dock.connect(address().toString(), options);
        }
    }

    public Lab(Dock dock, LabOptions options, ChangeLog changeLog) {
        this.dock = dock;
        this.options = options;
        this.changeLog = changeLog;
        Site site = dock.site();
        follow(wanted(site));
        report(site.warning());
        Threads.start("site", this::watch);
    }

    /** The default options, with the controller's trace if it has one. */
    ConnectOptions tracing(String name) {
        return options.connectOptions()
                .trace()
                .map(ConnectOptions.DEFAULT::withTrace)
                .orElse(ConnectOptions.DEFAULT)
                .withTraceLabel(name);
    }

    private List<Site.Entry> wanted(Site site) {
        List<Site.Entry> entries = site.instruments();
        if (entries.size() > MAX_INSTRUMENTS) {
            throw new BadInputException(
                    "One controller serves " + MAX_INSTRUMENTS + " instruments at most. Split site.json.");
        }
        for (Site.Entry entry : entries) {
            if (entry.share().isPresent()
                    && entry.allowed().isEmpty()
                    && !options.address().getAddress().isLoopbackAddress()) {
                throw new BadInputException(
                        entry.name()
                                + " is shared beyond loopback, where no token protects it. List its clients in site.json, as in \"allow\": [\"192.0.2.0/24\"].");
            }
        }
        return entries;
    }

    private void watch() {
        try {
            while (!closed.await(1, TimeUnit.SECONDS)) {
                try {
                    Site site = dock.site();
                    follow(wanted(site));
                    report(site.warning());
                } catch (SigdockException e) {
                    report(Optional.of(e.getMessage() + " The last good site.json stays in force."));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void report(Optional<String> problem) {
        if (!problem.equals(siteProblem)) {
            siteProblem = problem;
            problem.map("WARNING: "::concat).ifPresent(options.connectOptions().listener()::note);
            changed();
        }
    }

    private synchronized void follow(List<Site.Entry> entries) {
        if (closed.getCount() == 0) {
            return;
        }
        Set<Site.Entry> wanted =
                new HashSet<>(entries.isEmpty() && offersSimulator ? List.of(new Simulated(dock)) : entries);
        for (PolledInstrument instrument : List.copyOf(instruments.values())) {
            if (!wanted.remove(instrument.entry())) {
                instruments.remove(instrument.entry().name());
                Optional.ofNullable(shares.remove(instrument)).ifPresent(SharedPort::close);
                // It may be in the middle of a long download.
                retiring.add(instrument);
                Threads.start("retire", () -> {
                    instrument.close();
                    retiring.remove(instrument);
                });
                changeLog.change("site.json", instrument.entry().name(), "changed or removed", "done");
                changed();
            }
        }
        for (Site.Entry entry : wanted) {
            instruments.put(
                    entry.name(), new PolledInstrument(entry, options.connectOptions(), changeLog, this::changed));
            changed();
        }
        instruments.values().stream()
                .filter(instrument ->
                        sharing && instrument.entry().share().isPresent() && !shares.containsKey(instrument))
                .forEach(this::share);
    }

    private void share(PolledInstrument instrument) {
        int port = instrument.entry().share().getAsInt();
        try {
            shares.put(
                    instrument,
                    new SharedPort(
                            new InetSocketAddress(options.address().getAddress(), port), dock, instrument, changeLog));
            instrument.shareProblem(Optional.empty());
        } catch (IOException e) {
            String problem =
                    "Port " + port + " cannot be shared: " + MessageText.reason(e) + ". Free it, or choose another.";
            if (instrument.view().get("shareProblem") instanceof JsonNull) {
                options.connectOptions().listener().note(instrument.entry().name() + ": " + problem);
            }
            instrument.shareProblem(Optional.of(problem));
        }
    }

    public synchronized void offerSimulator() {
        if (!instruments.isEmpty() && !offersSimulator) {
            throw new BadInputException(
                    "The simulated generator is offered only while site.json has no instrument. Add SIM::N5182A there.");
        }
        offersSimulator = true;
        follow(wanted(dock.site()));
    }

    public Collection<PolledInstrument> instruments() {
        return instruments.values();
    }

    /**
     * Includes instruments that were removed from the site but are still busy. Synchronized, so that an edited entry is
     * not missed.
     */
    public synchronized List<PolledInstrument> instrumentsInUse() {
        List<PolledInstrument> all = new ArrayList<>(instruments.values());
        retiring.stream()
                .filter(old -> all.stream()
                        .noneMatch(each ->
                                each.entry().address().equals(old.entry().address())))
                .toList()
                .forEach(all::add);
        return all;
    }

    public Optional<PolledInstrument> instrument(String name) {
        return Optional.ofNullable(instruments.get(name));
    }

    public Optional<String> siteProblem() {
        return siteProblem;
    }

    public ChangeLog journal() {
        return changeLog;
    }

    private void changed() {
        synchronized (changes) {
            changes.arrive();
        }
    }

    /** Counts changes, for {@link #awaitChange}. */
    public int version() {
        return changes.getPhase();
    }

    public void awaitChange(int since, Duration longest) throws InterruptedException {
        try {
            changes.awaitAdvanceInterruptibly(since, longest.toNanos(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException quiet) {
            // Nothing has changed.
        }
    }

    public synchronized void stopSharing() {
        sharing = false;
        shares.values().forEach(SharedPort::close);
    }

    public synchronized void close() {
        closed.countDown();
        stopSharing();
        instruments.values().forEach(PolledInstrument::close);
    }
}
