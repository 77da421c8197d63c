package com.example;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Power.dbm;

import io.sigdock.Sigdock;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.generator.Settings;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.waveform.Waveforms;
import java.nio.file.Path;

/** Plays a signal file at 2.4 GHz: {@code Play TARGET FILE}. */
public final class Play {
    public static void main(String[] arguments) {
        try (var dock = Sigdock.start();
                var generator = dock.open(arguments[0], SignalGenerator.class)) {
            var waveform = dock.service(Waveforms.class).load(Path.of(arguments[1]));
            var output =
                    Settings.NONE.withFrequency(ghz(2.4)).withPower(dbm(-20)).withRf(true);
            generator.as(WaveformPlayer.class).play(waveform, PlayOptions.DEFAULT.withSettings(output));
            System.out.println(generator.identity() + " plays at " + generator.frequency());
        }
    }
}
