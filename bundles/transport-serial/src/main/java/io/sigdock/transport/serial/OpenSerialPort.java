package io.sigdock.transport.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** An open serial port. A negative count means that it has failed. */
interface OpenSerialPort {
    /** May block for ever, until {@link #close}. */
    int write(byte[] data);

    /** Waits a tenth of a second at most. */
    int read(byte[] into, int offset, int most);

    void close();

    static OpenSerialPort open(String name, LineSettings settings) throws IOException {
        SerialLibrary.load();
        SerialPort port;
        try {
            port = SerialPort.getCommPort(name);
        } catch (SerialPortInvalidPortException e) {
            throw new IOException(
                    "there is no serial port " + name + ". Plug it in; 'sigdock discover' lists the ports", e);
        }
        port.setComPortParameters(settings.baud(), 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setFlowControl(
                switch (settings.flow()) {
                    case NONE -> SerialPort.FLOW_CONTROL_DISABLED;
                    case RTSCTS -> SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED;
                    case XONXOFF ->
                        SerialPort.FLOW_CONTROL_XONXOFF_IN_ENABLED | SerialPort.FLOW_CONTROL_XONXOFF_OUT_ENABLED;
                });
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 100, 0);
        if (!port.openPort(0)) {
            boolean forbidden = name.startsWith("/") && !Files.isWritable(Path.of(name));
            throw new IOException(
                    forbidden
                            ? "permission denied for " + name + ". Join its group, usually dialout, and log in again"
                            : name + " cannot be opened (error " + port.getLastErrorCode()
                                    + "). Check that it is plugged in, and that no other program has it");
        }
        port.flushIOBuffers();
        return new OpenSerialPort() {
            @Override
            public int write(byte[] data) {
                return port.writeBytes(data, data.length);
            }

            @Override
            public int read(byte[] into, int offset, int most) {
                return port.readBytes(into, most, offset);
            }

            @Override
            public void close() {
                // Otherwise a write that flow control has stalled would keep the port open.
                port.flushIOBuffers();
                port.closePort();
            }
        };
    }
}
