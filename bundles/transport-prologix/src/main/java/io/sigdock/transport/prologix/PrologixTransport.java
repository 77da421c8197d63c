package io.sigdock.transport.prologix;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.spi.Link;
import io.sigdock.api.spi.SigdockTransport;
import io.sigdock.api.spi.StartsProviders;
import io.sigdock.api.spi.Transport;
import io.sigdock.support.link.NativeCallThread;
import io.sigdock.support.link.TcpLink;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Serves {@code PRLGX-TCPIP::host[::port]::19::INSTR} and {@code PRLGX-ASRL::port::19::INSTR}. */
@Component
@SigdockTransport(
        schemes = "prologix",
        defaultPorts = PrologixTransport.PORT,
        settings = {"baud", "flowControl", TcpLink.KEEP_ALIVE},
        exclusive = true)
@StartsProviders(ofSchemes = "serial", forSchemes = "prologix")
public final class PrologixTransport implements Transport {
    static final String PORT = "1234";
    private static final Pattern BUS_ADDRESS = Pattern.compile("([12]?\\d|30)(?:,([12]?\\d|30))?");
    private static final int SECONDARY_BASE = 96;

    /** Static, so that replacing the serial transport moves our links too. */
    @Reference(
            target = "(sigdock.transport.schemes=serial)",
            cardinality = ReferenceCardinality.OPTIONAL,
            policyOption = ReferencePolicyOption.GREEDY)
    private @Nullable Transport serial;

    private final Map<String, Shared> adapters = new ConcurrentHashMap<>();

    /** An adapter, while any link uses it. */
    private static final class Shared {
        private @Nullable PrologixAdapter adapter;
        private int users;

        synchronized Link lend(String busAddress, NativeCallThread.Call<Link> connect, Duration timeout)
                throws IOException {
            PrologixAdapter current = adapter;
            if (current == null || current.isBroken()) {
                current = new PrologixAdapter(connect.make());
                try {
                    current.setUp(timeout);
                } catch (IOException | RuntimeException e) {
                    current.close();
                    throw e;
                }
                adapter = current;
                users = 0;
            }
            users++;
            PrologixAdapter lent = current;
            return new PrologixLink(lent, busAddress, () -> giveBack(lent));
        }

        private synchronized void giveBack(PrologixAdapter lent) {
            if (lent == adapter && --users == 0) {
                lent.close();
            }
        }
    }

    @Override
    public Link open(Address address, Map<String, String> settings, Duration timeout) throws IOException {
        List<String> fields = address.fields();
        boolean lan = address.toString().toUpperCase(Locale.ROOT).startsWith("PRLGX-TCPIP");
        Matcher bus = BUS_ADDRESS.matcher(fields.get(fields.size() - 1));
        if (fields.size() < 2 || fields.size() > (lan ? 3 : 2) || !bus.matches()) {
            throw new BadInputException("Write the adapter and then the instrument's GPIB address, from 0 to 30:"
                    + " PRLGX-TCPIP::HOST::19::INSTR or PRLGX-ASRL::/dev/ttyUSB0::19::INSTR." + example(address, lan));
        }
        String busAddress =
                bus.group(1) + (bus.group(2) == null ? "" : " " + (SECONDARY_BASE + Integer.parseInt(bus.group(2))));
        String place = fields.get(0).replaceAll("[\\[\\]]", "");
        int port = TcpLink.port(fields.size() == 3 ? fields.get(1) : PORT);
        return adapters.computeIfAbsent(place.toLowerCase(Locale.ROOT) + " " + port, unused -> new Shared())
                .lend(
                        busAddress,
                        () -> lan
                                ? TcpLink.connect(place, port, "the adapter", settings, timeout)
                                : openSerial(place, settings, timeout),
                        timeout);
    }

    /** PyVISA names the adapter alone, and the instrument in a second address. */
    private static String example(Address address, boolean lan) {
        List<String> adapter = address.fields().stream()
                .filter(field -> !field.equalsIgnoreCase("INTFC"))
                .toList();
        boolean alone = adapter.size() == 1
                || (lan && adapter.size() == 2 && adapter.get(1).matches("\\d{3,5}"));
        return alone
                ? " For an instrument at 19 on this adapter, write " + (lan ? "PRLGX-TCPIP::" : "PRLGX-ASRL::")
                        + String.join("::", adapter) + "::19::INSTR."
                : "";
    }

    private Link openSerial(String port, Map<String, String> settings, Duration timeout) throws IOException {
        Transport transport = serial;
        if (transport == null) {
            throw new MissingBundleException("An adapter on a serial port", "transport-serial");
        }
        Map<String, String> line = new HashMap<>(settings);
        line.putIfAbsent("baud", "115200");
        return transport.open(Address.parse("ASRL" + port + "::INSTR"), line, timeout);
    }
}
