package io.sigdock.cli.site;

import io.sigdock.api.Subscription;
import io.sigdock.api.lab.LabController;
import io.sigdock.api.lab.LabOptions;
import io.sigdock.api.lxi.Endpoint;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.ParsedCommand;
import io.sigdock.cli.output.Report;
import io.sigdock.support.MessageText;
import io.sigdock.support.TextInput;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code sigdock serve}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "serve", summary = "Serve the site's instruments: a web panel, an HTTP API and shared ports")
@CommandLine.Command(
        name = "sigdock serve",
        sortOptions = false,
        description = "Prints its URL, then 'ready', and serves until it is stopped. It follows changes to site.json.")
public final class ServeCommand extends ParsedCommand {
    @Option(names = "--port", paramLabel = "N", description = "8080 by default; 0 picks a free one.")
    private int port = 8080;

    @Option(
            names = "--bind",
            paramLabel = "HOST",
            description = "The address to listen on (default 127.0.0.1). Any other needs a token.")
    private String host = "127.0.0.1";

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "A file with the token that every request must send. SIGDOCK_TOKEN can give it too.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--tls",
            paramLabel = "FILE",
            description = "Serve HTTPS with this PKCS #12 file, whose password is in SIGDOCK_TLS_PASSWORD.")
    private @Nullable Path keyStore;

    @Option(
            names = "--host-name",
            paramLabel = "NAME",
            split = ",",
            description = "A name by which browsers reach this computer.")
    private List<String> hostNames = new ArrayList<>();

    @Option(
            names = "--log",
            paramLabel = "DIR",
            description = "Where the log of changes is kept (default ~/.local/state/sigdock).")
    private Path log = Path.of(
            Objects.requireNonNullElse(
                    System.getenv("XDG_STATE_HOME"), System.getProperty("user.home") + "/.local/state"),
            "sigdock");

    @Option(names = "--interface", paramLabel = "NAME", description = "Show this network's LXI events in the timeline.")
    private @Nullable String network;

    @Override
    public int execute(Invocation invocation) {
        try (LabController.Server server =
                        invocation.dock().service(LabController.class).serve(options(invocation));
                Subscription onStop = invocation.onStop(server::close)) {
            String url = server.url().toString();
            ServerRunner.announceAndWait(invocation, new Report().field("url", url), List.of(url));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    private LabOptions options(Invocation invocation) {
        ServerRunner.requirePort(port);
        LabOptions options = LabOptions.DEFAULT
                .withAddress(new InetSocketAddress(host, port))
                .withHostNames(hostNames)
                .withConnectOptions(invocation.connectOptions())
                .withLogFolder(log);
        options = keyStore == null
                ? options
                : options.withTls(keyStore, Objects.requireNonNullElse(System.getenv("SIGDOCK_TLS_PASSWORD"), ""));
        options = network == null ? options : options.withEvents(Endpoint.multicast(Optional.of(network)));
        return token().map(String::strip).map(options::withToken).orElse(options);
    }

    private Optional<String> token() {
        Path file = tokenFile;
        if (file == null) {
            return Optional.ofNullable(System.getenv("SIGDOCK_TOKEN"));
        }
        try {
            return Optional.of(TextInput.readAll(file, 1));
        } catch (IOException e) {
            throw MessageText.cannot("read", file, e);
        }
    }
}
