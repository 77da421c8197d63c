package io.sigdock.api;

import io.sigdock.api.generator.Model;
import io.sigdock.api.output.OutputRequest;
import io.sigdock.api.scpi.Connection;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** A running sigdock: it opens instruments and hands out the services of its bundles. Thread-safe. */
@ProviderType
public interface Dock {
    /**
     * Connects to an instrument and asks its identity, which changes nothing on it.
     *
     * @param target an {@link Address}, or a name from {@code site.json}
     */
    Connection connect(String target, ConnectOptions options);

    default Connection connect(String target) {
        return connect(target, ConnectOptions.DEFAULT);
    }

    /** Connects, and returns one typed interface of the instrument, such as {@code SignalGenerator.class}. */
    default <T extends Instrument> T open(String target, Class<T> type, ConnectOptions options) {
        Connection connection = connect(target, options);
        try {
            return connection.as(type);
        } catch (RuntimeException e) {
            connection.close();
            throw e;
        }
    }

    default <T extends Instrument> T open(String target, Class<T> type) {
        return open(target, type, ConnectOptions.DEFAULT);
    }

    /**
     * A service that needs no instrument, such as {@code Waveforms.class}. It follows replacements of its bundle.
     *
     * @throws MissingBundleException if no running bundle provides it
     */
    <T> T service(Class<T> type);

    /** The models of the running families. */
    List<Model> models();

    /** Reads {@code site.json} now. */
    Site site();

    /** The names of the instruments to switch off: those of the last good {@code site.json}, and any readable in a broken one. */
    List<String> knownInstruments(Listener listener);

    /** Opens a request on this thread. Without one, an on counts as asked for when its call or its hold begins. */
    OutputRequest request();
}
