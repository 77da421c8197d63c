package io.sigdock.files.play;

import static io.sigdock.api.dialect.CommandKey.MODULATION;
import static io.sigdock.api.dialect.CommandKey.PLAYER;
import static io.sigdock.api.dialect.CommandKey.RUNTIME_SCALING;
import static io.sigdock.api.dialect.CommandKey.SAMPLE_RATE;
import static io.sigdock.api.dialect.CommandKey.WAVEFORM;
import static java.util.Objects.requireNonNull;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.files.catalog.GeneratorMemory;
import io.sigdock.support.ReadBack;
import io.sigdock.support.scpi.RejectedCommands;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Selects a file, starts the player, and reads the result back, in one round trip. */
record ArbStarter(GeneratorMemory memory, RemoteFile file) {
    static final String NO_HEADERS =
            "this firmware cannot write headers, so the front panel will not know the waveform's rate";
    private static final int UNSCALED_PERCENT = 100;

    /**
     * The player's settings, in the order in which they are sent. Without a rate or a scaling, the file's header or the
     * commands before the selection decide.
     *
     * @param headers commands that are left out if the firmware rejects them
     */
    record Setup(
            List<String> headers,
            List<String> beforeSelecting,
            Optional<Frequency> rate,
            OptionalInt scaling,
            List<String> afterSelecting) {}

    record Running(Frequency clock, int scaling) {}

    Running start(Setup setup) {
        CommandSet spelling = memory.commands();
        List<String> commands = new ArrayList<>(setup.beforeSelecting());
        commands.add(memory.command(WAVEFORM, file));
        setup.rate().ifPresent(clock -> commands.add(spelling.command(SAMPLE_RATE, Scpi.of(clock))));
        if (spelling.hasCommand(RUNTIME_SCALING)) {
            setup.scaling()
                    .ifPresent(percent -> commands.add(spelling.command(RUNTIME_SCALING, String.valueOf(percent))));
        }
        commands.addAll(setup.afterSelecting());
        commands.add(spelling.command(PLAYER, "ON"));
        if (spelling.hasCommand(MODULATION)) {
            commands.add(spelling.command(MODULATION, "ON"));
        }
        return verified(setup, run(setup.headers(), commands));
    }

    private Map<CommandKey, Datum> run(List<String> headers, List<String> commands) {
        List<CommandKey> keys = Stream.of(WAVEFORM, SAMPLE_RATE, RUNTIME_SCALING, PLAYER, MODULATION)
                .filter(memory.commands()::hasQuery)
                .toList();
        try {
            return memory.runThenAsk(
                    Stream.concat(headers.stream(), commands.stream()).toList(), keys);
        } catch (InstrumentException e) {
            if (headers.isEmpty() || !RejectedCommands.isCommandError(e)) {
                throw e;
            }
            Map<CommandKey, Datum> state = memory.runThenAsk(commands, keys);
            memory.connection().listener().note(NO_HEADERS);
            return state;
        }
    }

    private Running verified(Setup setup, Map<CommandKey, Datum> state) {
        String selected = requireNonNull(state.get(WAVEFORM)).string();
        if (!memory.isSameFile(file, selected)) {
            throw ReadBack.differs("selected waveform", file.name(), selected);
        }
        Datum clock = requireNonNull(state.get(SAMPLE_RATE));
        setup.rate().ifPresent(asked -> ReadBack.require("sample clock", asked, clock));
        Datum scaling = state.get(RUNTIME_SCALING);
        int percent = scaling == null ? UNSCALED_PERCENT : (int) Math.round(scaling.asDouble());
        if (scaling != null && percent != setup.scaling().orElse(percent)) {
            throw ReadBack.differs("runtime scaling", setup.scaling().getAsInt(), scaling);
        }
        requireOn("waveform player", state.get(PLAYER));
        requireOn("modulation", state.get(MODULATION));
        return new Running(new Frequency(clock.decimal()), percent);
    }

    private static void requireOn(String what, @Nullable Datum state) {
        if (state != null && !state.asBoolean()) {
            throw ReadBack.differs(what, "ON", "OFF");
        }
    }
}
