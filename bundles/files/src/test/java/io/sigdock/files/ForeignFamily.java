package io.sigdock.files;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Frequency.khz;
import static io.sigdock.api.quantity.Frequency.mhz;
import static io.sigdock.api.quantity.Power.dbm;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.dialect.MemoryDialect;
import io.sigdock.api.dialect.PlayerDialect;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.generator.WaveformStorage;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Block;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.api.simulator.SimulatedFamily;
import io.sigdock.api.simulator.SimulatedInstrument;
import io.sigdock.api.spi.Family;
import io.sigdock.api.waveform.Waveform;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * A generator that shares no header with the Keysight ones. It has keywords of its own for RF, short names, a catalog
 * of its own form, and little-endian waveforms behind a tag.
 */
final class ForeignFamily implements Family, SimulatedFamily, Dialect {
    static final String TARGET = "SIM::X9";
    static final byte[] TAG = {'I', 'Q', '1', '6'};

    /** Is given the name of each action of the simulated generator before it runs, and may throw. */
    volatile Consumer<String> beforeAction = name -> {};

    volatile CommandSet commands = CommandSet.STANDARD
            .with(CommandKey.FREQUENCY, ":CARRier")
            .with(CommandKey.LEVEL, ":DRIVe")
            .with(CommandKey.RF, ":TX")
            .withValues(
                    CommandKey.RF,
                    state -> state.equals("ON") ? "\"LIVE\"" : "\"SAFE\"",
                    reply -> reply.equals("LIVE") ? "1" : "0")
            .with(CommandKey.FILE_DATA, ":IQ:PUT", ":IQ:GET?")
            .with(CommandKey.CATALOG, ":IQ:ALL")
            .with(CommandKey.DELETE_FILE, ":IQ:DROP")
            .with(CommandKey.WAVEFORM, ":IQ:USE")
            .with(CommandKey.SAMPLE_RATE, ":IQ:CLOCk")
            .with(CommandKey.PLAYER, ":IQ:GO");

    @Override
    public List<Model> models() {
        return List.of(Model.named("X9")
                .with(Trait.SAMPLE_RATE, new Range<>(khz(1), mhz(10)))
                .with(Trait.WAVEFORM_STORAGE, new WaveformStorage(4, TAG.length, false)));
    }

    @Override
    public Optional<Dialect> dialect(Model model) {
        return Optional.of(this);
    }

    @Override
    public CommandSet commands() {
        return commands;
    }

    @Override
    public MemoryDialect memory() {
        return new MemoryDialect() {
            @Override
            public int maxNameLength() {
                return 8;
            }

            @Override
            public Listing parseCatalog(Directory directory, Answer reply) {
                // Here the free bytes come last.
                List<Datum> values = new ArrayList<>(reply.values());
                values.add(1, values.remove(values.size() - 1));
                return MemoryDialect.super.parseCatalog(directory, new Answer(values));
            }
        };
    }

    @Override
    public PlayerDialect player() {
        return new PlayerDialect() {
            @Override
            public Block encode(Waveform waveform, Frequency sampleRate) {
                try (InputStream in = waveform.open()) {
                    ByteBuffer file = ByteBuffer.allocate(TAG.length + (int) waveform.length())
                            .put(TAG);
                    file.order(ByteOrder.LITTLE_ENDIAN)
                            .asShortBuffer()
                            .put(ByteBuffer.wrap(in.readAllBytes()).asShortBuffer());
                    return Block.of(file.array());
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
    }

    @Override
    public List<String> simulatedModels() {
        return List.of("X9");
    }

    @Override
    public void define(String model, List<String> options, SimulatedInstrument unit) {
        unit.frequency(":CARRier", new Range<>(khz(9), ghz(2)), ghz(1));
        AtomicBoolean live = new AtomicBoolean();
        unit.output(live::get, unit.level(":DRIVe", new Range<>(dbm(-90), dbm(20)), dbm(10)));
        unit.command(":TX", given -> live.set(given.string(0).equals("LIVE")));
        unit.query(":TX", given -> live.get() ? "LIVE" : "SAFE");
        SimulatedInstrument.FileMemory memory = unit.memory(100_000);
        unit.command(":IQ:PUT", given -> {
            beforeAction.accept("put");
            memory.put(given.string(0), given.block(1));
        });
        unit.blockQuery(":IQ:GET", given -> {
            beforeAction.accept("get");
            return memory.get(given.string(0));
        });
        unit.query(":IQ:ALL", given -> memory.catalog().replaceFirst("^(\\d+)(,\\d+)(.*)", "$1$3$2"));
        unit.command(":IQ:DROP", given -> memory.delete(given.string(0)));
        AtomicReference<String> selected = new AtomicReference<>("");
        unit.command(":IQ:USE", given -> {
            beforeAction.accept("select");
            selected.set(given.string(0));
        });
        unit.query(":IQ:USE", given -> Scpi.quote(selected.get()));
        unit.frequency(":IQ:CLOCk", new Range<>(khz(1), mhz(10)), mhz(1));
        unit.onOff(":IQ:GO");
    }
}
