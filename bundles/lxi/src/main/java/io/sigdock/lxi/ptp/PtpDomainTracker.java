package io.sigdock.lxi.ptp;

import io.sigdock.api.lxi.Ptp;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Sorts PTP packets into their domains, and reports problems. */
final class PtpDomainTracker {
    private static final int MAX_OLD_CLOCKS = 16;

    // Locally administered, so that it can be no real clock's.
    final long ownClock = (new Random().nextLong() >>> 8) | 0x0200_0000_0000_0000L;

    private final Map<Integer, PtpDomainState> domains = new TreeMap<>();
    private final Set<String> version1 = new TreeSet<>();
    private long malformed;

    synchronized void take(ByteBuffer packet, String host, Instant now, PtpDomainState.DelayRequester delayRequester) {
        Optional<PtpMessage> message = PtpMessage.of(packet);
        try {
            if (message.isPresent()) {
                if (message.get().senderClock() != ownClock) {
                    domains.computeIfAbsent(message.get().domain(), number -> new PtpDomainState(number, ownClock))
                            .take(message.get(), host, now, delayRequester);
                }
            } else if (!PtpMessage.isVersion1(packet)) {
                malformed++;
            } else if (version1.size() < MAX_OLD_CLOCKS) {
                version1.add(host);
            }
        } catch (IndexOutOfBoundsException tooShort) {
            malformed++;
        }
    }

    synchronized List<Ptp.Domain> domains(Instant now) {
        domains.values().removeIf(domain -> domain.forget(now));
        return domains.values().stream().map(PtpDomainState::describe).toList();
    }

    synchronized List<String> warnings(List<Ptp.Domain> heard, int expected) {
        List<String> warnings = new ArrayList<>();
        domains.forEach((number, domain) -> {
            if (domain.rivals().size() > 1) {
                warnings.add("Domain " + number + " has more than one master: " + String.join(", ", domain.rivals())
                        + ". Check that they hear each other, and their priorities.");
            }
        });
        if (heard.stream().anyMatch(domain -> domain.number() != expected)) {
            warnings.add("Clocks are in domain "
                    + heard.stream()
                            .map(domain -> Integer.toString(domain.number()))
                            .collect(Collectors.joining(" and "))
                    + ", and " + expected + " is expected. Only those of one domain synchronise.");
        }
        if (!version1.isEmpty()) {
            warnings.add("PTP version 1 comes from " + String.join(", ", version1)
                    + ", and cannot synchronise with version 2. Update its firmware.");
        }
        return warnings;
    }

    synchronized long malformed() {
        return malformed;
    }
}
