package io.sigdock.api.simulator;

import io.sigdock.api.CheckResult;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to serve a simulated generator: by default a well-equipped unit, on free ports of loopback. Immutable. */
public final class ServeOptions {
    public static final ServeOptions DEFAULT = new ServeOptions();

    private List<String> codes = List.of();
    private InetSocketAddress socket = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private boolean standardPorts;
    private @Nullable SerialLine serial;
    private OptionalLong usedSeed = OptionalLong.empty();
    private boolean slow;
    private List<CheckResult> recorded = List.of();

    /** A serial port, and its speed. */
    public record SerialLine(String port, int baud) {}

    private ServeOptions() {}

    private ServeOptions changed(Consumer<ServeOptions> change) {
        ServeOptions copy = new ServeOptions();
        copy.codes = codes;
        copy.socket = socket;
        copy.standardPorts = standardPorts;
        copy.serial = serial;
        copy.usedSeed = usedSeed;
        copy.slow = slow;
        copy.recorded = recorded;
        change.accept(copy);
        return copy;
    }

    /** The generator's option codes. */
    public ServeOptions withCodes(List<String> value) {
        return changed(copy -> copy.codes = List.copyOf(value));
    }

    /** Where the raw socket listens. The other protocols take the same host. */
    public ServeOptions withSocket(InetSocketAddress value) {
        return changed(copy -> copy.socket = value);
    }

    /** Whether the other protocols take a real generator's ports, and answer discovery. That needs privileges. */
    public ServeOptions withStandardPorts(boolean value) {
        return changed(copy -> copy.standardPorts = value);
    }

    /** Also serves on this serial port. */
    public ServeOptions withSerial(SerialLine value) {
        return changed(copy -> copy.serial = value);
    }

    /** Starts with settings that a last user left behind, and RF off. The same seed gives the same state. */
    public ServeOptions withUsedSeed(long value) {
        return changed(copy -> copy.usedSeed = OptionalLong.of(value));
    }

    /** Whether storing, loading and the link take about as long as on a real generator. */
    public ServeOptions withSlow(boolean value) {
        return changed(copy -> copy.slow = value);
    }

    /**
     * Replays the replies of this check until a setting is changed, and rejects the queries that the checked generator
     * rejected.
     */
    public ServeOptions withRecorded(List<CheckResult> results) {
        return changed(copy -> copy.recorded = List.copyOf(results));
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

    public List<CheckResult> recorded() {
        return recorded;
    }
}
