package io.sigdock.simulator.device;

import io.sigdock.simulator.device.memory.FtpFileSystem;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Optional;
import java.util.OptionalInt;

/** The behaviour of an instrument apart from its command table. Every call holds the device's lock. */
interface DeviceBehavior {
    Emission emission();

    /** Throws a {@link io.sigdock.simulator.scpi.ScpiError} for a header that it does not take in its present state. */
    default void checkHeader(String header) {}

    /** Called after anything may have changed. */
    default void settle() {}

    /** True while an operation is pending, which {@code *OPC?} waits for. */
    default boolean isBusy() {
        return false;
    }

    default void trigger() {}

    default Optional<UsedState> usedState() {
        return Optional.empty();
    }

    default Optional<FtpFileSystem> fileSystem() {
        return Optional.empty();
    }

    /** Returns the port, on a model that has LXI events. */
    default OptionalInt listenForEvents(InetAddress host, boolean standard) throws IOException {
        return OptionalInt.empty();
    }

    default void close() {}
}
