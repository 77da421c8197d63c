package io.sigdock.transport.serial;

import com.fazecast.jSerialComm.SerialPort;
import io.sigdock.api.Address;
import io.sigdock.api.spi.Finder;
import io.sigdock.api.spi.Link;
import io.sigdock.api.spi.SigdockTransport;
import io.sigdock.api.spi.Transport;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Serves {@code ASRL/dev/ttyUSB0::INSTR} and {@code ASRL3::INSTR}, and lists the ports. */
@Component
@SigdockTransport(
        schemes = "serial",
        settings = {LineSettings.BAUD, LineSettings.FLOW_CONTROL, LineSettings.ECHO},
        exclusive = true)
public final class SerialTransport implements Transport, Finder {
    @Override
    public Link open(Address address, Map<String, String> settings, Duration timeout) throws IOException {
        LineSettings line = LineSettings.of(settings);
        return new SerialLink(OpenSerialPort.open(portName(address.board(), File.separatorChar == '\\'), line), line);
    }

    /** VISA numbers the ports from 1. */
    static String portName(String board, boolean windows) {
        if (!board.matches("\\d{1,4}")) {
            return board;
        }
        return windows ? "COM" + board : "/dev/ttyS" + (Integer.parseInt(board) - 1);
    }

    @Override
    public void find(Search search) throws IOException {
        SerialLibrary.load();
        for (SerialPort port : SerialPort.getCommPorts()) {
            String name = port.getSystemPortName();
            search.port(
                    Address.parse("ASRL" + (name.matches("COM\\d+") ? name.substring(3) : port.getSystemPortPath())
                            + "::INSTR"),
                    port.getDescriptivePortName());
        }
        search.note("listed the serial ports");
    }
}
