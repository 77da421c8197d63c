package io.sigdock.lxi.scpi;

import io.sigdock.api.BadInputException;
import io.sigdock.api.generator.Model;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.generator.Trait;
import io.sigdock.api.lxi.Events;
import io.sigdock.api.lxi.LxiInstrument;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.SigdockDriver;
import java.nio.file.Path;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Provides the {@link LxiInstrument} of an MXG. */
@Component
@SigdockDriver(LxiInstrument.class)
public final class LxiDriver implements Driver<LxiInstrument> {
    private final Events events;
    private final Path config;

    @Activate
    public LxiDriver(@Reference Events events, BundleContext context) {
        this.events = events;
        config = Path.of(context.getProperty("sigdock.config"));
    }

    @Override
    public Class<LxiInstrument> type() {
        return LxiInstrument.class;
    }

    @Override
    public LxiInstrument attach(Connection connection) {
        Model model = connection.as(SignalGenerator.class).model();
        String last = model.widest(Trait.LAST_FIRMWARE_WITHOUT_LXI)
                .orElseThrow(() ->
                        new BadInputException("The " + model + " has no LXI events or PTP clock. They need an MXG."));
        String firmware = connection.identity().firmware();
        if (firmware.matches("[A-Z]\\.\\d\\d\\.\\d\\d.*")
                && firmware.substring(0, last.length()).compareTo(last) <= 0) {
            throw new BadInputException("This " + model + " has the firmware " + firmware
                    + ", and LXI events need a later one than " + last + ". Update it.");
        }
        return new ScpiLxiInstrument(connection, new LxiCommandTemplates(config), events);
    }
}
