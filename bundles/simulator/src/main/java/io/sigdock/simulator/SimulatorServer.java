package io.sigdock.simulator;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.Address;
import io.sigdock.api.simulator.ServeOptions;
import io.sigdock.api.simulator.Simulator;
import io.sigdock.api.spi.Link;
import io.sigdock.api.spi.Transport;
import io.sigdock.simulator.device.Device;
import io.sigdock.simulator.device.memory.FtpFileSystem;
import io.sigdock.simulator.server.FtpSession;
import io.sigdock.simulator.server.HislipServer;
import io.sigdock.simulator.server.MdnsAnnouncer;
import io.sigdock.simulator.server.Portmapper;
import io.sigdock.simulator.server.RawServer;
import io.sigdock.simulator.server.SerialServer;
import io.sigdock.simulator.server.TcpServer;
import io.sigdock.simulator.server.TelnetServer;
import io.sigdock.simulator.server.Vxi11Server;
import io.sigdock.simulator.server.WebServer;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One generator with all its servers. */
final class SimulatorServer implements Simulator.Server {
    private final Device device;
    private final Consumer<SimulatorServer> onClose;
    private final Deque<AutoCloseable> parts = new ConcurrentLinkedDeque<>();
    private final Map<String, Integer> ports = new HashMap<>();
    private List<Address> addresses = List.of();
    private @Nullable URI ftp;
    private @Nullable URI events;

    SimulatorServer(Device device, Consumer<SimulatorServer> onClose) {
        this.device = device;
        this.onClose = onClose;
    }

    void listen(ServeOptions options) throws IOException {
        if (options.socket().isUnresolved()) {
            throw new IOException(
                    options.socket().getHostString() + " is an unknown host. Give an address of this computer");
        }
        InetAddress host = options.socket().getAddress();
        boolean standard = options.standardPorts();
        TcpServer.Handler raw =
                client -> RawServer.serve(device, client.getInputStream(), client.getOutputStream(), client::isClosed);
        TcpServer.Handler telnet = client -> new TelnetServer(device, client).serve();
        Vxi11Server vxi11 = new Vxi11Server(device);
        vxi11.abortAt(start(host, 0, vxi11::serveAborts));
        ports.put("scpi-raw", start(host, options.socket().getPort(), raw));
        ports.put("vxi-11", start(host, 0, vxi11::serve));
        ports.put("hislip", start(host, standard ? 4880 : 0, new HislipServer(device)::serve));
        ports.put("scpi-telnet", start(host, standard ? 5023 : 0, telnet));
        InetAddress shown = host.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : host;
        addresses = addressesAt(shown, standard);
        if (device.fileSystem().isPresent()) {
            FtpFileSystem files = device.fileSystem().get();
            int port = start(host, standard ? 21 : 0, client -> new FtpSession(files, client).serve());
            ftp = URI.create("ftp://" + literal(shown) + ":" + port);
        }
        device.listenForEvents(host, standard)
                .ifPresent(port -> events = URI.create("lxi://" + literal(shown) + ":" + port));
        if (standard) {
            start(host, 7777, telnet);
            start(host, 7778, raw);
            Portmapper portmapper = new Portmapper(requireNonNull(ports.get("vxi-11")));
            parts.push(portmapper);
            ports.put("vxi-11", start(host, Portmapper.PORT, portmapper::serve));
            portmapper.answerDatagrams(host);
            ports.put(
                    "lxi",
                    start(
                            host,
                            80,
                            client -> WebServer.serve(
                                    client, device.identity(), addressesAt(client.getLocalAddress(), true))));
            parts.push(MdnsAnnouncer.start(host, device.identity(), ports));
        }
    }

    private int start(InetAddress host, int port, TcpServer.Handler handler) throws IOException {
        TcpServer server = new TcpServer(host, port, handler);
        parts.push(server);
        return server.port();
    }

    private List<Address> addressesAt(InetAddress host, boolean standard) {
        String start = "TCPIP::" + literal(host);
        return Stream.of(
                        "::" + ports.get("scpi-raw") + "::SOCKET",
                        (standard ? "" : "," + ports.get("vxi-11")) + "::inst0::INSTR",
                        "::hislip0" + (standard ? "" : "," + ports.get("hislip")) + "::INSTR",
                        "::" + ports.get("scpi-telnet") + "::TELNET")
                .map(rest -> Address.parse(start + rest))
                .toList();
    }

    private static String literal(InetAddress host) {
        return host instanceof Inet6Address ? "[" + host.getHostAddress() + "]" : host.getHostAddress();
    }

    @Override
    public Optional<URI> ftpServer() {
        return Optional.ofNullable(ftp);
    }

    @Override
    public Optional<URI> events() {
        return Optional.ofNullable(events);
    }

    void serveSerial(ServeOptions.SerialLine line, Transport serial) throws IOException {
        Link port = serial.open(
                Address.parse("ASRL" + line.port() + "::INSTR"),
                Map.of("baud", Integer.toString(line.baud())),
                Duration.ofSeconds(5));
        parts.push(new SerialServer(device, port));
    }

    @Override
    public List<Address> addresses() {
        return addresses;
    }

    @Override
    public void close() {
        onClose.accept(this);
        for (AutoCloseable part = parts.poll(); part != null; part = parts.poll()) {
            TcpServer.closeQuietly(part);
        }
        device.close();
    }
}
