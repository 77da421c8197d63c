package io.sigdock.cli.site;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.simulator.ServeOptions;
import io.sigdock.api.simulator.Simulator;
import io.sigdock.api.spi.Command;
import io.sigdock.api.spi.Invocation;
import io.sigdock.api.spi.SigdockCommand;
import io.sigdock.cli.ParsedCommand;
import io.sigdock.cli.generator.CheckReportFile;
import io.sigdock.cli.output.Report;
import io.sigdock.support.MessageText;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigdock sim}. */
@Component(service = Command.class, scope = ServiceScope.PROTOTYPE)
@SigdockCommand(name = "sim", summary = "Serve a simulated generator for other programs")
@CommandLine.Command(
        name = "sigdock sim",
        sortOptions = false,
        description = "Prints one address a line, then 'ready', and serves until it is stopped.")
public final class SimCommand extends ParsedCommand {
    @Parameters(
            paramLabel = "MODEL",
            arity = "0..1",
            description = "Such as N5182A, E4438C or E8267D; or N9020A for an analyzer.")
    private @Nullable String model;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The raw socket's port (default 5025). The other protocols take free ones.")
    private int port = 5025;

    @Option(names = "--free-ports", description = "Let the system choose the raw socket's port too.")
    private boolean freePorts;

    @Option(
            names = "--standard-ports",
            description = "Use a real generator's ports, and answer discovery. It needs privileges.")
    private boolean standardPorts;

    @Option(names = "--bind", paramLabel = "HOST", description = "The address to listen on (default 127.0.0.1).")
    private String host = "127.0.0.1";

    @Option(
            names = "--serial",
            paramLabel = "PORT",
            description = "Also serve on this serial port, such as /dev/ttyUSB0 or COM3.")
    private @Nullable String serial;

    @Option(names = "--baud", paramLabel = "N", description = "That port's speed (default 9600).")
    private int baud = 9600;

    @Option(
            names = "--options",
            paramLabel = "CODE",
            split = ",",
            description = "Its option codes, such as 503,651. The default is a well-equipped unit.")
    private List<String> codes = new ArrayList<>();

    @Option(names = "--used", description = "Start with settings that a last user left behind. RF is off.")
    private boolean used;

    @Option(names = "--seed", paramLabel = "N", description = "Which used state. The default, 0, is a typical one.")
    private @Nullable Long seed;

    @Option(names = "--slow", description = "Store, load and transfer about as slowly as a real generator.")
    private boolean slow;

    @Option(
            names = "--from-report",
            paramLabel = "FILE",
            description =
                    "Answer as the generator in this report of 'sigdock check' did. It names the model and the options.")
    private @Nullable Path reportFile;

    @Override
    public int execute(Invocation invocation) {
        Optional<CheckReportFile.Contents> report =
                Optional.ofNullable(reportFile).map(CheckReportFile::read);
        ServeOptions plain = options();
        ServeOptions options = report.map(
                        real -> plain.withCodes(real.options()).withRecorded(real.results()))
                .orElse(plain);
        try (Simulator.Server server =
                invocation.dock().service(Simulator.class).serve(model(report), options)) {
            List<String> addresses =
                    server.addresses().stream().map(Address::toString).toList();
            Report json = new Report()
                    .field("addresses", addresses)
                    .field("ftp", server.ftpServer().map(URI::toString).orElse(null))
                    .field("events", server.events().map(URI::toString).orElse(null))
                    .field("simulated", true);
            List<String> lines = new ArrayList<>(addresses);
            server.ftpServer().map(URI::toString).ifPresent(lines::add);
            server.events().map(URI::toString).ifPresent(lines::add);
            ServerRunner.announceAndWait(invocation, json, lines);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    private String model(Optional<CheckReportFile.Contents> report) {
        if (report.isEmpty()) {
            return Optional.ofNullable(model)
                    .orElseThrow(() -> new BadInputException("Give a MODEL, such as N5182A, or --from-report FILE."));
        }
        String reported = report.get().model();
        if (used || !codes.isEmpty() || (model != null && !model.equalsIgnoreCase(reported))) {
            throw new BadInputException("The report gives the model, " + MessageText.excerpt(reported)
                    + ", with its options and its state. Leave out MODEL, --options and --used.");
        }
        return reported;
    }

    private ServeOptions options() {
        ServerRunner.requirePort(port);
        if (freePorts && standardPorts) {
            throw new BadInputException("Give either --free-ports or --standard-ports.");
        }
        if (seed != null && !used) {
            throw new BadInputException("--seed chooses a used state. Add --used.");
        }
        ServeOptions options = ServeOptions.DEFAULT
                .withSlow(slow)
                .withCodes(codes)
                .withStandardPorts(standardPorts)
                .withSocket(new InetSocketAddress(host, freePorts ? 0 : port));
        if (used) {
            options = options.withUsedSeed(seed != null ? seed : 0);
        }
        return serial == null ? options : options.withSerial(new ServeOptions.SerialLine(serial, baud));
    }
}
