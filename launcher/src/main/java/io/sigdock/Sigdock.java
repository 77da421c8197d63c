package io.sigdock;

import io.sigdock.api.ConnectOptions;
import io.sigdock.api.Dock;
import io.sigdock.api.Listener;
import io.sigdock.api.Site;
import io.sigdock.api.generator.Model;
import io.sigdock.api.output.OutputRequest;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.spi.Program;
import io.sigdock.launcher.LaunchOptions;
import io.sigdock.launcher.Platform;
import java.nio.file.Path;
import java.util.ArrayList;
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

    /** Starts with all installed bundles available, and the {@code site.json} of the folder in {@code SIGDOCK_CONFIG} if that is set. */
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

    /** The same choices as the command line's {@code --config}, {@code --profile}, {@code --deploy} and {@code --debug}. */
    public static final class Builder {
        private @Nullable Path config;
        private @Nullable String profile;
        private @Nullable Path deploy;
        private Listener listener = Listener.LOG;
        private boolean debug;
        private final List<Class<?>> shared = new ArrayList<>();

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

        /** Is told of each bundle that is deployed or refused, on the thread that watches the folder. */
        public Builder listener(Listener value) {
            listener = value;
            return this;
        }

        /**
         * Makes plugins use this program's classes for the package of each type, so that the program can call a plugin through
         * its own interface. Give one type from each package that the interface uses. Shared classes are not replaced by a swap.
         */
        public Builder share(Class<?>... types) {
            shared.addAll(List.of(types));
            return this;
        }

        /** Prints the bundles' log on standard error, with causes and stack traces. */
        public Builder debug(boolean value) {
            debug = value;
            return this;
        }

        public Sigdock start() {
            return new Sigdock(Platform.start(new LaunchOptions(
                    Optional.ofNullable(config),
                    Optional.ofNullable(profile),
                    Optional.ofNullable(deploy),
                    listener,
                    debug,
                    List.copyOf(shared))));
        }
    }
}
