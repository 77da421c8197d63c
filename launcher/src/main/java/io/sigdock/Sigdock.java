package io.sigdock;

import io.sigdock.api.ConnectOptions;
import io.sigdock.api.Dock;
import io.sigdock.api.Listener;
import io.sigdock.api.Site;
import io.sigdock.api.generator.Model;
import io.sigdock.api.output.OutputRequest;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Program;
import io.sigdock.launcher.Platform;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A running sigdock. Closing it closes every connection, and leaves the instruments as they are.
 *
 * <pre>{@code
 * try (var dock = Sigdock.start(); var generator = dock.open("SIM::N5182A", SignalGenerator.class)) {
 *     generator.setFrequency(ghz(2.4));
 * }
 * }</pre>
 */
public final class Sigdock implements Dock, AutoCloseable {
    private final Platform platform;
    private final Dock dock;

    private Sigdock(Platform platform) {
        this.platform = platform;
        this.dock = platform.dock();
    }

    /** Starts with every bundle at hand, and the {@code site.json} of the folder in {@code SIGDOCK_CONFIG} if that is set. */
    public static Sigdock start() {
        return builder().start();
    }

    public static Builder builder() {
        return new Builder();
    }

    @Override
    public Connection connect(String target, ConnectOptions options) {
        return dock.connect(target, options);
    }

    @Override
    public <T> T service(Class<T> type) {
        if (type == Program.class) {
            platform.program();
        }
        return dock.service(type);
    }

    @Override
    public List<Model> models() {
        return dock.models();
    }

    @Override
    public Site site() {
        return dock.site();
    }

    @Override
    public List<String> knownInstruments(Listener listener) {
        return dock.knownInstruments(listener);
    }

    @Override
    public OutputRequest request() {
        return dock.request();
    }

    @Override
    public void close() {
        platform.close();
    }

    /** The same choices as the command line's {@code --config}, {@code --profile} and {@code --deploy}. */
    public static final class Builder {
        private @Nullable Path config;
        private @Nullable String profile;
        private @Nullable Path deploy;
        private Listener listener = Listener.LOG;

        private Builder() {}

        /** The folder that holds {@code site.json}, and may hold {@code profiles/}. */
        public Builder config(Path folder) {
            config = folder;
            return this;
        }

        public Builder profile(String name) {
            profile = name;
            return this;
        }

        /** A folder of bundles to load, and to watch until sigdock is closed. */
        public Builder deploy(Path folder) {
            deploy = folder;
            return this;
        }

        /** Hears of each bundle that is deployed or refused, on the thread that watches the folder. */
        public Builder listener(Listener value) {
            listener = value;
            return this;
        }

        public Sigdock start() {
            return new Sigdock(Platform.start(
                    Optional.ofNullable(config), Optional.ofNullable(profile), Optional.ofNullable(deploy), listener));
        }
    }
}
