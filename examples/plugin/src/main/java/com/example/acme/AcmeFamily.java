package com.example.acme;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Frequency.khz;
import static io.sigdock.api.quantity.Power.dbm;

import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.quantity.Range;
import io.sigdock.api.spi.Family;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** An imaginary generator that takes the same SCPI for frequency, level and RF as an MXG. */
@Component
public final class AcmeFamily implements Family {
    @Override
    public List<Model> models() {
        return List.of(Model.named("SG6")
                .madeBy("Acme")
                .with(Trait.FREQUENCY, new Range<>(khz(9), ghz(3)))
                .option("F06", Trait.FREQUENCY, new Range<>(khz(9), ghz(6)))
                .with(Trait.LEVEL, new Range<>(dbm(-110), dbm(13))));
    }
}
