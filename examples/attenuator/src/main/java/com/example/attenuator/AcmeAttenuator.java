package com.example.attenuator;

import com.example.attenuator.api.StepAttenuator;
import io.sigdock.api.BadInputException;
import io.sigdock.api.InstrumentException;
import io.sigdock.api.quantity.Decibels;
import io.sigdock.api.scpi.Connection;
import java.util.List;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The commands of one AT70. */
record AcmeAttenuator(Connection connection) implements StepAttenuator {
    private static final Logger LOG = LoggerFactory.getLogger(AcmeAttenuator.class);
    private static final List<Decibels> STEPS = IntStream.rangeClosed(0, 7)
            .mapToObj(step -> Decibels.of(10.0 * step))
            .toList();

    @Override
    public Decibels attenuation() {
        return Decibels.parse(connection.query(":ATT?").text());
    }

    @Override
    public void setAttenuation(Decibels value) {
        if (!STEPS.contains(value)) {
            throw new BadInputException("The AT70 has no step of " + value + ". Give 0 to 70 dB, in steps of 10 dB.");
        }
        LOG.debug("setting {} to {}", connection.address(), value);
        Decibels found = connection.hold(() -> {
            connection.write(":ATT " + value.db().toPlainString());
            return attenuation();
        });
        if (!found.equals(value)) {
            throw new InstrumentException("The AT70 is at " + found + ", not at " + value + ". Check its relays.");
        }
    }
}
