package io.sigdock.files.play;

import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Driver;
import io.sigdock.api.spi.FileRoute;
import io.sigdock.api.spi.SigdockDriver;
import io.sigdock.files.transfer.FileTransfer;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Provides the {@link WaveformPlayer} of generators. */
@Component
@SigdockDriver(WaveformPlayer.class)
public final class PlayerDriver implements Driver<WaveformPlayer> {
    @Reference
    private volatile List<FileRoute> routes = List.of();

    @Override
    public Class<WaveformPlayer> type() {
        return WaveformPlayer.class;
    }

    @Override
    public WaveformPlayer attach(Connection connection) {
        SignalGenerator generator = connection.as(SignalGenerator.class);
        return new ArbPlayer(connection, generator, FileTransfer.source(() -> routes));
    }
}
