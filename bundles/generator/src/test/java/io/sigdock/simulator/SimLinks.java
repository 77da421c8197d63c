package io.sigdock.simulator;

import io.sigdock.api.spi.Link;
import io.sigdock.simulator.device.Device;

/** Opens the simulator's own kind of link to a device that a test holds. */
public final class SimLinks {
    private SimLinks() {}

    public static Link to(Device device) {
        return new SimLink(device);
    }
}
