package io.sigdock.transport.usbtmc;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** An instrument that the kernel's usbtmc driver has taken. Its node's number changes when it is plugged in again. */
record UsbDevice(String node, int vendor, int product, String serialNumber, int interfaceNumber) {
    static List<UsbDevice> list() throws IOException {
        Path nodes = Path.of(System.getProperty("sigdock.usbtmc.sysfs", "/sys/class/usbmisc"));
        List<UsbDevice> devices = new ArrayList<>();
        if (Files.isDirectory(nodes)) {
            try (DirectoryStream<Path> each = Files.newDirectoryStream(nodes, "usbtmc*")) {
                each.forEach(node -> read(node).ifPresent(devices::add));
            }
        }
        devices.sort(Comparator.comparing(UsbDevice::node));
        return devices;
    }

    private static Optional<UsbDevice> read(Path node) {
        try {
            Path usbInterface = node.resolve("device").toRealPath();
            Path serial = usbInterface.resolveSibling("serial");
            return Optional.of(new UsbDevice(
                    "/dev/" + node.getFileName(),
                    hex(usbInterface.resolveSibling("idVendor")),
                    hex(usbInterface.resolveSibling("idProduct")),
                    Files.exists(serial) ? Files.readString(serial).strip() : "",
                    hex(usbInterface.resolve("bInterfaceNumber"))));
        } catch (IOException | NumberFormatException unplugged) {
            return Optional.empty();
        }
    }

    private static int hex(Path file) throws IOException {
        return Integer.parseInt(Files.readString(file).strip(), 16);
    }

    /** Ids may be written in hex or in decimal. Without a serial number, any matches. */
    boolean matches(List<String> fields) {
        return number(fields.get(0)) == vendor
                && number(fields.get(1)) == product
                && (fields.size() < 3 || fields.get(2).equalsIgnoreCase(serialNumber))
                && (fields.size() < 4 || number(fields.get(3)) == interfaceNumber);
    }

    private static int number(String text) {
        if (!text.matches("0[xX]\\p{XDigit}{1,4}|\\d{1,5}")) {
            throw new BadInputException(MessageText.excerpt(text) + " is not a USB id. Write it like 0x0957 or 2391.");
        }
        return text.matches("\\d+") ? Integer.parseInt(text) : Integer.parseInt(text.substring(2), 16);
    }

    Address address() {
        return Address.parse(String.format(
                Locale.ROOT,
                "USB::0x%04X::0x%04X%s%s::INSTR",
                vendor,
                product,
                serialNumber.isEmpty() ? "" : "::" + serialNumber,
                serialNumber.isEmpty() || interfaceNumber == 0 ? "" : "::" + interfaceNumber));
    }
}
