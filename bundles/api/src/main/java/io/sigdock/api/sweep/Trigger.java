package io.sigdock.api.sweep;

/** What starts a sweep, or moves it to its next point. */
public enum Trigger {
    IMMEDIATE,
    /** {@code *TRG}, or a trigger on the bus. */
    BUS,
    EXTERNAL,
    /** The Trigger key. */
    KEY,
    /** An LXI event, on an MXG. */
    LAN,
    /** An MXG's PTP clock. */
    ALARM;

    public String mnemonic() {
        return this == ALARM ? "ALAR" : name().substring(0, 3);
    }
}
