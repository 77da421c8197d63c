package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import io.sigdock.api.bus.BusOperation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class UsbtmcIT extends NativeBench {
    UsbtmcIT() {
        super("usbtmc", "USB::0x0957::0x1F01::MY1::INSTR", BusOperation.ABORT);
    }

    @Override
    String setUp() throws Exception {
        String address = super.setUp();
        plugIn("usbtmc3", "MY1");
        plugIn("usbtmc0", "MY2");
        System.setProperty("sigdock.usbtmc.sysfs", folder.resolve("class").toString());
        keep(() -> System.clearProperty("sigdock.usbtmc.sysfs"));
        return address;
    }

    private void plugIn(String node, String serial) throws IOException {
        Path usbInterface = Files.createDirectories(folder.resolve("devices/" + serial + "/1.0"));
        Files.writeString(usbInterface.resolve("bInterfaceNumber"), "00\n");
        Files.writeString(usbInterface.resolveSibling("idVendor"), "0957\n");
        Files.writeString(usbInterface.resolveSibling("idProduct"), "1f01\n");
        Files.writeString(usbInterface.resolveSibling("serial"), serial + "\n");
        Files.createSymbolicLink(
                Files.createDirectories(folder.resolve("class/" + node)).resolve("device"), usbInterface);
    }

    @Test
    void devicesAreMatchedByTheirNumbersAndSerial() {
        Outcome.of(dock, "idn", "usb0::2391::7937::my1::0::INSTR").succeeded();
        Outcome.of(dock, "idn", "USB::0x957::0x1F01::INSTR").failed(3, "several match", "MY1", "MY2");
        Outcome.of(dock, "idn", "USB::0x957::0x1F01::MY3::INSTR").failed(3, "not plugged in");
        Outcome.of(dock, "idn", "USB::0x957::0x1F01::MY2::INSTR").failed(3, "permission denied", "udev rule");
    }

    @Test
    void aDeviceNodeIsAnAddress() {
        assertThat(Outcome.of(dock, "idn", "/dev/usbtmc3").succeeded().out()).contains("N5182A");
        Outcome.of(dock, "idn", "/dev/usbtmc9").failed(3, "not plugged in", "MY1");
    }
}
