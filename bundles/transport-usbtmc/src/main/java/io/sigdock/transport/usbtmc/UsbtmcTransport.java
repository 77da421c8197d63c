package io.sigdock.transport.usbtmc;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.Finder;
import io.sigdock.api.spi.Link;
import io.sigdock.api.spi.SigdockTransport;
import io.sigdock.api.spi.Transport;
import io.sigdock.support.jna.NativeApi;
import io.sigdock.support.link.NativeLink;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;

/** Serves {@code USB::vendor::product::serial::INSTR} on Linux, and lists what is plugged in. */
@Component
@SigdockTransport(schemes = "usbtmc")
public final class UsbtmcTransport implements Transport, Finder {
    @Override
    public boolean isUsable() {
        return "Linux".equals(System.getProperty("os.name"));
    }

    @Override
    public Link open(Address address, Map<String, String> settings, Duration timeout) throws IOException {
        boolean byNode = address.fields().size() == 1 && address.fields().get(0).startsWith("/");
        if (!byNode && (address.fields().size() < 2 || address.fields().size() > 4)) {
            throw new BadInputException(
                    "Write a USB address as USB::0x0957::0x1F01::SERIAL::INSTR; 'sigdock discover' lists them.");
        }
        if (!isUsable()) {
            throw new IOException(
                    "only Linux has the usbtmc driver. Install a VISA, such as Keysight IO Libraries, and run the bundle transport-visa");
        }
        List<UsbDevice> present = UsbDevice.list();
        List<UsbDevice> matching = present.stream()
                .filter(device ->
                        byNode ? device.node().equals(address.fields().get(0)) : device.matches(address.fields()))
                .toList();
        if (matching.size() != 1) {
            throw new IOException(
                    present.isEmpty()
                            ? "no USB instrument is plugged in. Check the cable, that the usbtmc module is loaded, and that no libusb program has taken the device"
                            : (matching.isEmpty() ? "it is not plugged in" : "several match") + ". Choose from: "
                                    + present.stream()
                                            .map(device -> device.address().toString())
                                            .collect(Collectors.joining(", ")));
        }
        NativeApi libc = NativeApi.load("usbtmc", List.of("c"), "ioctl", "Use a Java for this system");
        return NativeLink.open(
                "usbtmc", timeout, () -> UsbtmcHandle.open(libc, matching.get(0).node()));
    }

    @Override
    public void find(Search search) throws IOException {
        if (isUsable()) {
            UsbDevice.list().forEach(device -> search.found(device.address()));
            search.note("searched USB");
        }
    }
}
