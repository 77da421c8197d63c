package io.sigdock.files.data;

import io.sigdock.api.data.UserData;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.SigdockDriver;
import org.osgi.service.component.annotations.Component;

/** Provides the {@link UserData} of generators. */
@Component
@SigdockDriver(UserData.class)
public final class UserDataDriver implements Driver<UserData> {
    @Override
    public Class<UserData> type() {
        return UserData.class;
    }

    @Override
    public UserData attach(Connection connection) {
        return new ScpiUserData(connection, connection.as(SignalGenerator.class));
    }
}
