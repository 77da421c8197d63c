package io.sigdock.api.simulator;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** How to serve a simulated generator: by default a well-equipped unit, on free ports of loopback. Immutable. */
public final class ServeOptions {
    public static final ServeOptions DEFAULT = new ServeOptions(
            List.of(),
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            false,
            null,
            OptionalLong.empty(),
            false);

    private final List<String> codes;
    private final InetSocketAddress socket;
    private final boolean standardPorts;
    private final @Nullable SerialLine serial;
    private final OptionalLong usedSeed;
    private final boolean slow;

    /** A serial port, and its speed. */
    public record SerialLine(String port, int baud) {}

    private ServeOptions(
            List<String> codes,
            InetSocketAddress socket,
            boolean standardPorts,
            @Nullable SerialLine serial,
            OptionalLong usedSeed,
            boolean slow) {
        this.codes = List.copyOf(codes);
        this.socket = socket;
        this.standardPorts = standardPorts;
        this.serial = serial;
        this.usedSeed = usedSeed;
        this.slow = slow;
    }

    /** The generator's option codes. */
    public ServeOptions withCodes(List<String> value) {
        return new ServeOptions(value, socket, standardPorts, serial, usedSeed, slow);
    }

    /** Where the raw socket listens. The other protocols take the same host. */
    public ServeOptions withSocket(InetSocketAddress value) {
        return new ServeOptions(codes, value, standardPorts, serial, usedSeed, slow);
    }

    /** Whether the other protocols take a real generator's ports, and answer discovery. That needs privileges. */
    public ServeOptions withStandardPorts(boolean value) {
        return new ServeOptions(codes, socket, value, serial, usedSeed, slow);
    }

    /** Also stands behind this serial port. */
    public ServeOptions withSerial(SerialLine value) {
        return new ServeOptions(codes, socket, standardPorts, value, usedSeed, slow);
    }

    /** Starts with settings that a last user left behind, and RF off. The same seed gives the same state. */
    public ServeOptions withUsedSeed(long value) {
        return new ServeOptions(codes, socket, standardPorts, serial, OptionalLong.of(value), slow);
    }

    /** Whether storing, loading and the link take about as long as on a real generator. */
    public ServeOptions withSlow(boolean value) {
        return new ServeOptions(codes, socket, standardPorts, serial, usedSeed, value);
    }

    public List<String> codes() {
        return codes;
    }

    public InetSocketAddress socket() {
        return socket;
    }

    public boolean standardPorts() {
        return standardPorts;
    }

    public Optional<SerialLine> serial() {
        return Optional.ofNullable(serial);
    }

    /** Empty for the preset state. */
    public OptionalLong usedSeed() {
        return usedSeed;
    }

    public boolean slow() {
        return slow;
    }
}
