package io.sigdock.files.play;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Batch;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.Response;
import io.sigdock.api.scpi.Scpi;
import io.sigdock.files.catalog.FileNames;
import io.sigdock.support.ReadBack;
import io.sigdock.support.scpi.RejectedCommands;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Selects a file, starts the player, and reads the result back, in one round trip. */
public record ArbStarter(Connection connection, RemoteFile file) {
    static final String NO_HEADERS =
            "this firmware cannot write headers, so the front panel will not know the waveform's rate";

    public static final String STOP = ":RAD:ARB:STAT OFF";

    record Running(Frequency clock, int scaling) {}

    /** Without a rate or a scaling, the file's header or the commands {@code before} decide. */
    Running start(List<String> before, Optional<Frequency> rate, OptionalInt scaling, List<String> after) {
        List<String> commands = new ArrayList<>(before);
        commands.add(":RAD:ARB:WAV " + FileNames.quoted(file));
        rate.ifPresent(clock -> commands.add(":RAD:ARB:SCL:RATE " + Scpi.of(clock)));
        scaling.ifPresent(percent -> commands.add(":RAD:ARB:RSC " + percent));
        commands.addAll(after);
        commands.addAll(List.of(":RAD:ARB:STAT ON", ":OUTP:MOD ON"));
        Response state = run(commands);

        String selected = state.first().string();
        if (!FileNames.isSpelled(file, selected)) {
            throw ReadBack.differs("selected waveform", file.name(), selected);
        }
        Running running = new Running(new Frequency(state.answer(1).first().decimal()), (int)
                Math.round(state.answer(2).first().asDouble()));
        rate.ifPresent(
                asked -> ReadBack.require("sample clock", asked, state.answer(1).first()));
        if (scaling.isPresent() && running.scaling() != scaling.getAsInt()) {
            throw ReadBack.differs("runtime scaling", scaling.getAsInt(), state.answer(2));
        }
        requireOn("waveform player", state.answer(3));
        requireOn("modulation", state.answer(4));
        return running;
    }

    private Response run(List<String> commands) {
        try {
            return connection.run(Batch.of(commands)
                    .thenAsk(":RAD:ARB:WAV?", ":RAD:ARB:SCL:RATE?", ":RAD:ARB:RSC?", ":RAD:ARB:STAT?", ":OUTP:MOD?"));
        } catch (InstrumentException e) {
            List<String> plain = commands.stream()
                    .filter(command -> !command.startsWith(":RAD:ARB:HEAD:WRIT"))
                    .toList();
            if (plain.size() == commands.size() || !RejectedCommands.isCommandError(e)) {
                throw e;
            }
            Response state = run(plain);
            connection.listener().note(NO_HEADERS);
            return state;
        }
    }

    private static void requireOn(String what, Answer state) {
        if (!state.first().asBoolean()) {
            throw ReadBack.differs(what, "ON", "OFF");
        }
    }
}
