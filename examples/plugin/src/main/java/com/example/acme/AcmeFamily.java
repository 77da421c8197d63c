package com.example.acme;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Frequency.khz;
import static io.sigdock.api.quantity.Frequency.mhz;
import static io.sigdock.api.quantity.Power.dbm;

import io.sigdock.api.dialect.CommandKey;
import io.sigdock.api.dialect.CommandSet;
import io.sigdock.api.dialect.Dialect;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.spi.Family;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** An imaginary vector generator, with commands of its own for the level, the download and the player. */
@Component
public final class AcmeFamily implements Family {
    private static final Model VSG6 = Model.named("VSG6")
            .madeBy("Acme")
            .with(Trait.FREQUENCY, new Range<>(khz(9), ghz(3)))
            .option("F06", Trait.FREQUENCY, new Range<>(khz(9), ghz(6)))
            .with(Trait.LEVEL, new Range<>(dbm(-110), dbm(13)))
            .with(Trait.SAMPLE_RATE, new Range<>(khz(1), mhz(50)))
            .with(Trait.WAVEFORM_SAMPLES, 16_000_000L);

    private static final CommandSet COMMANDS = CommandSet.STANDARD
            .with(CommandKey.LEVEL, ":RF:GAIN")
            .with(CommandKey.FILE_DATA, ":WAVE:UPLoad")
            .with(CommandKey.CATALOG, ":WAVE:DIRectory")
            .with(CommandKey.DELETE_FILE, ":WAVE:ERASe")
            .with(CommandKey.WAVEFORM, ":WAVE:SELect")
            .with(CommandKey.SAMPLE_RATE, ":WAVE:RATE")
            .with(CommandKey.PLAYER, ":WAVE:RUN");

    @Override
    public List<Model> models() {
        return List.of(VSG6);
    }

    @Override
    public Optional<Dialect> dialect(Model model) {
        return Optional.of(() -> COMMANDS);
    }
}
