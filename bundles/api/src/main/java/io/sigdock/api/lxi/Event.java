package io.sigdock.api.lxi;

import io.sigdock.api.BadInputException;
import java.util.List;
import java.util.Set;

/**
 * An LXI event message.
 *
 * @param name cut to the 16 characters that a packet holds
 * @param sequence given by the publisher
 */
public record Event(String name, int domain, long sequence, PtpTime time, Set<Flag> flags, List<Field> fields) {
    /** In the order of their bits. */
    public enum Flag {
        ERROR,
        RETRANSMISSION,
        /** The hardware value: set for a rising edge, and clear for a falling edge. */
        HIGH,
        ACKNOWLEDGEMENT,
        /** The event triggers, whatever its hardware value. */
        STATELESS
    }

    public Event {
        name = name.substring(0, Math.min(16, name.length()));
        boolean printable = !name.isEmpty();
        for (int n = 0; n < name.length(); n++) {
            printable &= name.charAt(n) >= ' ' && name.charAt(n) <= '~';
        }
        if (!printable) {
            throw new BadInputException("An event's name is printable ASCII, such as LAN0.");
        }
        requireDomain(domain);
        flags = Set.copyOf(flags);
        fields = List.copyOf(fields);
    }

    /** Returns the number if it is a valid domain number, for events or for PTP. */
    public static int requireDomain(int domain) {
        if (domain < 0 || domain > 255) {
            throw new BadInputException("A domain is from 0 to 255, not " + domain + ".");
        }
        return domain;
    }

    /** A trigger event in domain 0, with no time of its own. */
    public static Event named(String name) {
        return new Event(name, 0, 0, PtpTime.NONE, Set.of(Flag.HIGH, Flag.STATELESS), List.of());
    }

    public Event inDomain(int value) {
        return new Event(name, value, sequence, time, flags, fields);
    }

    public Event at(PtpTime value) {
        return new Event(name, domain, sequence, value, flags, fields);
    }

    public Event withFlags(Set<Flag> value) {
        return new Event(name, domain, sequence, time, value, fields);
    }

    public Event withFields(List<Field> value) {
        return new Event(name, domain, sequence, time, flags, value);
    }

    /** Whether the event has this name, compared over the 16 characters that a packet holds. */
    public boolean is(String other) {
        return name.equals(other) || (name.length() == 16 && other.startsWith(name));
    }

    /** {@code stateless}, {@code rising} or {@code falling}. */
    public String edge() {
        return flags.contains(Flag.STATELESS) ? "stateless" : flags.contains(Flag.HIGH) ? "rising" : "falling";
    }
}
