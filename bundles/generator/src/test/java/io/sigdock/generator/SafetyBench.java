package io.sigdock.generator;

import static io.sigdock.api.quantity.Power.dbm;
import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.ConnectOptions;
import io.sigdock.api.Instrument;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.Family;
import io.sigdock.api.spi.Transport;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Recipe;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.core.DockWithoutFelix;
import io.sigdock.family.mxg.MxgFamily;
import io.sigdock.files.data.UserDataDriver;
import io.sigdock.files.play.PlayerDriver;
import io.sigdock.files.store.StoreDriver;
import io.sigdock.simulator.SimLinks;
import io.sigdock.simulator.device.Device;
import io.sigdock.simulator.device.Emission;
import io.sigdock.support.link.Deadline;
import io.sigdock.waveform.WaveformService;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Generator, files, core and a simulated N5182A, wired without Felix. Every address leads to that one generator, and none
 * to the network. Two docks share one lock folder, as two processes do.
 */
final class SafetyBench implements AutoCloseable {
    static final String LAN = "127.0.0.1:5025";
    static final String GPIB = "GPIB0::19::INSTR";
    static final String SERIAL_NUMBER = "MY100";
    static final Waveform TONE = new WaveformService().make(new Recipe.Tone(Frequency.mhz(1)), LoadOptions.DEFAULT);

    final Device device = new Device(new io.sigdock.family.mxg.SimulatedMxg(), "N5182A", List.of());
    final List<String> notes = new CopyOnWriteArrayList<>();
    final List<String> sent = new CopyOnWriteArrayList<>();
    final List<Emission> air = new CopyOnWriteArrayList<>();
    final Driver<SignalGenerator> generatorDriver = generatorDriver();
    final DockWithoutFelix first;
    final DockWithoutFelix second;
    final Path siteFile;
    private volatile WatchedLink.Hook hook = step -> {};

    SafetyBench(Path folder) {
        this(folder, UnaryOperator.identity());
    }

    /** {@code wrapping} stands between core and the drivers. */
    SafetyBench(Path folder, UnaryOperator<Connection> wrapping) {
        siteFile = folder.resolve("site.json");
        Transport transport = (address, settings, timeout) -> new WatchedLink(device, this::pass);
        List<Driver<?>> drivers = Stream.<Driver<?>>of(
                        new SweeperDriver(),
                        new RfOutputDriver(),
                        wired(new RawScpiDriver(), List.of(new MxgFamily())),
                        new PlayerDriver(),
                        new StoreDriver(),
                        new UserDataDriver())
                .<Driver<?>>map(driver -> wrapped(driver, wrapping))
                .collect(Collectors.toList());
        drivers.add(
                wrapping == UnaryOperator.<Connection>identity()
                        ? generatorDriver
                        : wrapped(generatorDriver, wrapping));
        first = new DockWithoutFelix(folder, folder.resolve("locks"), transport, drivers);
        second = new DockWithoutFelix(folder, folder.resolve("locks"), transport, drivers);
        frontPanel(":SYST:IDN \"Agilent Technologies, N5182A, " + SERIAL_NUMBER + ", A.01.86\"");
        device.watchOutput(now -> {
            if (air.isEmpty() || !now.equals(onAir())) {
                air.add(now);
            }
        });
    }

    static Driver<SignalGenerator> generatorDriver() {
        return wired(new GeneratorDriver(), List.of(new MxgFamily()));
    }

    static <T> T wired(T driver, List<? extends Family> families) {
        try {
            for (var entry : Map.of(
                            "families",
                            families,
                            "defaultDialects",
                            List.of(new io.sigdock.dialect.keysight.KeysightDialect()))
                    .entrySet()) {
                var field = driver.getClass().getDeclaredField(entry.getKey());
                field.setAccessible(true);
                field.set(driver, entry.getValue());
            }
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
        return driver;
    }

    private static <T extends Instrument> Driver<T> wrapped(Driver<T> driver, UnaryOperator<Connection> wrapping) {
        return new Driver<>() {
            @Override
            public Class<T> type() {
                return driver.type();
            }

            @Override
            public T attach(Connection connection) {
                return driver.attach(wrapping.apply(connection));
            }
        };
    }

    private void pass(WatchedLink.Step step) throws IOException {
        hook.at(step);
        if (step.moment() == WatchedLink.Moment.BEFORE_SEND) {
            sent.add(step.text());
        }
    }

    void hook(WatchedLink.Hook next) {
        hook = next;
    }

    /** Runs the action once, at the first such step whose message holds the text. */
    void once(WatchedLink.Moment moment, String text, WatchedLink.Hook action) {
        AtomicBoolean done = new AtomicBoolean();
        hook = step -> {
            if (step.moment() == moment && step.text().contains(text) && !done.getAndSet(true)) {
                action.at(step);
            }
        };
    }

    /** Starts work, and returns once it is stalled at a message. It goes on when it is released or its link is closed. */
    Stalled stall(WatchedLink.Moment moment, String text, Runnable work) {
        AtomicBoolean reached = new AtomicBoolean();
        AtomicBoolean released = new AtomicBoolean();
        once(moment, text, step -> {
            reached.set(true);
            await(() -> released.get() || step.link().isClosed());
        });
        Caller caller = Caller.start(work);
        await(() -> reached.get() || caller.isDone());
        assertThat(reached).as("it reached %s", text).isTrue();
        return new Stalled(caller, released);
    }

    record Stalled(Caller caller, AtomicBoolean released) {
        Throwable release() {
            released.set(true);
            return caller.failure();
        }
    }

    static void await(BooleanSupplier condition) {
        assertThat(Deadline.in(Duration.ofSeconds(60)).await(condition))
                .as("the wait ended")
                .isTrue();
    }

    /** What someone at the generator does, past sigdock. Returns any reply. */
    String frontPanel(String message) {
        return SimLinks.ask(device, message);
    }

    /** The keys of the entry "bench1" at {@link #LAN}, with apostrophes for quotes. */
    void entry(String keys) {
        site("{'instruments': {'bench1': {'address': '" + LAN + "', " + keys + "}}}");
    }

    void site(String json) {
        try {
            Path next = Files.writeString(siteFile.resolveSibling("next"), json.replace('\'', '"'));
            Files.move(next, siteFile, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    SignalGenerator open(DockWithoutFelix process, String target) {
        return process.dock().open(target, SignalGenerator.class, ConnectOptions.DEFAULT.withListener(notes::add));
    }

    SignalGenerator open() {
        return open(first, LAN);
    }

    static Settings on(double level) {
        return Settings.NONE.withPower(dbm(level)).withRf(true);
    }

    static void play(SignalGenerator generator, Waveform waveform, String name, Settings settings) {
        generator
                .as(WaveformPlayer.class)
                .play(waveform, PlayOptions.DEFAULT.withName(name).withSettings(settings));
    }

    Emission onAir() {
        return air.get(air.size() - 1);
    }

    void forgetAir() {
        air.subList(0, air.size() - 1).clear();
    }

    boolean wasEverOn() {
        return air.stream().anyMatch(Emission::rf);
    }

    @Override
    public void close() {
        first.close();
        second.close();
        device.close();
    }
}
