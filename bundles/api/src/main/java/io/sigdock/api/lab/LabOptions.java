package io.sigdock.api.lab;

import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectOptions;
import io.sigdock.api.lxi.Endpoint;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to serve: by default on a free port of loopback, with no token and no log. Immutable. */
public final class LabOptions {
    public static final LabOptions DEFAULT = new LabOptions();

    private InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private List<String> hostNames = List.of();
    private ConnectOptions connectOptions = ConnectOptions.DEFAULT;
    private @Nullable String token;
    private @Nullable Path keyStore;
    private String keyStorePassword = "";
    private @Nullable Path logFolder;
    private @Nullable Endpoint events;

    private LabOptions() {}

    private LabOptions changed(Consumer<LabOptions> change) {
        LabOptions copy = new LabOptions();
        copy.address = address;
        copy.hostNames = hostNames;
        copy.connectOptions = connectOptions;
        copy.token = token;
        copy.keyStore = keyStore;
        copy.keyStorePassword = keyStorePassword;
        copy.logFolder = logFolder;
        copy.events = events;
        change.accept(copy);
        return copy;
    }

    /** Shared ports use its host too. Any but loopback needs a token. */
    public LabOptions withAddress(InetSocketAddress value) {
        return changed(copy -> copy.address = value);
    }

    /** The names by which browsers reach it. Its IP addresses always work. */
    public LabOptions withHostNames(List<String> names) {
        return changed(copy -> copy.hostNames = List.copyOf(names));
    }

    /** For every instrument. All share the trace file. The listener also gets the controller's own notes. */
    public LabOptions withConnectOptions(ConnectOptions value) {
        return changed(copy -> copy.connectOptions = value);
    }

    public LabOptions withToken(String value) {
        if (!value.matches("[!-~]{16,512}")) {
            throw new BadInputException(
                    "A token is 16 to 512 characters of ASCII, without blanks. Make one with 'openssl rand -hex 16'.");
        }
        return changed(copy -> copy.token = value);
    }

    /** Serves HTTPS alone, with the key and the certificate of a PKCS #12 file. */
    public LabOptions withTls(Path file, String password) {
        return changed(copy -> {
            copy.keyStore = file;
            copy.keyStorePassword = password;
        });
    }

    /** Where the log of changes is kept. */
    public LabOptions withLogFolder(Path folder) {
        return changed(copy -> copy.logFolder = folder);
    }

    /** Where the timeline hears LXI events. */
    public LabOptions withEvents(Endpoint place) {
        return changed(copy -> copy.events = place);
    }

    public InetSocketAddress address() {
        return address;
    }

    public List<String> hostNames() {
        return hostNames;
    }

    public ConnectOptions connectOptions() {
        return connectOptions;
    }

    public Optional<String> token() {
        return Optional.ofNullable(token);
    }

    public Optional<Path> keyStore() {
        return Optional.ofNullable(keyStore);
    }

    public String keyStorePassword() {
        return keyStorePassword;
    }

    public Optional<Path> logFolder() {
        return Optional.ofNullable(logFolder);
    }

    public Optional<Endpoint> events() {
        return Optional.ofNullable(events);
    }
}
