package com.example.attenuator;

import com.example.attenuator.api.StepAttenuator;
import io.sigdock.api.Identity;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.Driver.Support;
import io.sigdock.api.spi.SigdockDriver;
import org.osgi.service.component.annotations.Component;

/** Drives the ACME AT70, an invented model, as a {@link StepAttenuator}. */
@Component
@SigdockDriver(StepAttenuator.class)
public final class AcmeAttenuatorDriver implements Driver<StepAttenuator> {
    @Override
    public Class<StepAttenuator> type() {
        return StepAttenuator.class;
    }

    @Override
    public Support supports(Identity identity) {
        return identity.maker().equals("ACME") && identity.model().equals("AT70") ? Support.MODEL : Support.NONE;
    }

    @Override
    public StepAttenuator attach(Connection connection) {
        return new AcmeAttenuator(connection);
    }
}
