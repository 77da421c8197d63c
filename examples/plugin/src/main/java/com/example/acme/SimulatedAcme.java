package com.example.acme;

import static io.sigdock.api.quantity.Frequency.ghz;
import static io.sigdock.api.quantity.Frequency.khz;
import static io.sigdock.api.quantity.Frequency.mhz;
import static io.sigdock.api.quantity.Power.dbm;

import io.sigdock.api.quantity.Range;
import io.sigdock.api.simulator.SimulatedFamily;
import io.sigdock.api.simulator.SimulatedInstrument;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** {@code SIM::VSG6}. It is written from the instrument's manual, and shares nothing with {@link AcmeFamily}. */
@Component
public final class SimulatedAcme implements SimulatedFamily {
    @Override
    public List<String> simulatedModels() {
        return List.of("VSG6");
    }

    @Override
    public void define(String model, List<String> options, SimulatedInstrument vsg) {
        vsg.identity("Acme", "1.0");
        vsg.frequency(":FREQuency", new Range<>(khz(9), ghz(options.contains("F06") ? 6 : 3)), ghz(1));
        vsg.output(vsg.onOff(":OUTPut"), vsg.level(":RF:GAIN", new Range<>(dbm(-110), dbm(13)), dbm(-110)));

        SimulatedInstrument.FileMemory memory = vsg.memory(64_000_000);
        vsg.command(":WAVE:UPLoad", given -> memory.put(given.string(0), given.block(1)));
        vsg.blockQuery(":WAVE:UPLoad", given -> memory.get(given.string(0)));
        vsg.query(":WAVE:DIRectory", given -> memory.catalog());
        vsg.command(":WAVE:ERASe", given -> memory.delete(given.string(0)));
        vsg.text(":WAVE:SELect");
        vsg.frequency(":WAVE:RATE", new Range<>(khz(1), mhz(50)), mhz(1));
        vsg.onOff(":WAVE:RUN");
    }
}
