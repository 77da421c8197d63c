package io.sigdock.cli.generator;

import io.sigdock.api.Address;
import io.sigdock.api.Identity;
import io.sigdock.api.scpi.Scpi;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Takes serial numbers and addresses out of a report that is meant for others. */
final class ReportMask {
    static final String SERIAL_NUMBER = "MASKED";
    private static final String HOST = "masked-host";
    // Addresses from the documentation ranges, so that a masked reply is still valid.
    private static final String IP_ADDRESS = "192.0.2.0";
    private static final String MAC_ADDRESS = "00:00:5E:00:53:00";
    private static final Pattern IPV4 = Pattern.compile("(?<![\\w.])\\d{1,3}(\\.\\d{1,3}){3}(?!\\.?\\w)");
    private static final Pattern MAC = Pattern.compile("\\p{XDigit}{2}([:-]\\p{XDigit}{2}){5,7}");
    // These replies identify the instrument or its network in forms that a pattern could miss.
    private static final Pattern NAMING_QUERY = Pattern.compile("(?i).*(:HOST|MADD).*");
    private static final int LEAST_DISTINCT_LENGTH = 4;

    private final Identity identity;
    private final Map<Pattern, String> replacements = new LinkedHashMap<>();

    ReportMask(Identity identity, Address address) {
        this.identity = identity;
        add(address.toString(), HOST);
        if (!identity.isSimulated()) {
            add(identity.serialNumber(), SERIAL_NUMBER);
        }
        replacements.put(IPV4, IP_ADDRESS);
        replacements.put(MAC, MAC_ADDRESS);
    }

    private void add(String secret, String mask) {
        if (secret.length() >= LEAST_DISTINCT_LENGTH) {
            replacements.put(Pattern.compile(Pattern.quote(secret), Pattern.CASE_INSENSITIVE), mask);
        }
    }

    String text(String text) {
        String masked = text;
        for (Map.Entry<Pattern, String> each : replacements.entrySet()) {
            masked = each.getKey().matcher(masked).replaceAll(each.getValue());
        }
        return masked;
    }

    String reply(String query, String reply) {
        if (NAMING_QUERY.matcher(query).matches()) {
            return Scpi.quote(HOST);
        }
        // Also masked by position, because a short serial number cannot be searched for.
        return text(
                query.equals("*IDN?") && !identity.isSimulated()
                        ? reply.replaceFirst("^([^,]*,[^,]*,\\s*)[^,]*", "$1" + SERIAL_NUMBER)
                        : reply);
    }
}
