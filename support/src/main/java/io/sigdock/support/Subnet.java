package io.sigdock.support;

import io.sigdock.api.BadInputException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An IP address, or a network such as {@code 192.0.2.0/24}. */
public record Subnet(InetAddress address, int bits) {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern FORM =
            Pattern.compile("(" + OCTET + "(?:\\." + OCTET + "){3}|[\\da-fA-F]*:[\\da-fA-F:.]*)(?:/(\\d{1,3}))?");

    /** Parses without a DNS look-up, because whoever controls DNS could otherwise gain access. */
    public static Subnet parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        try {
            if (parts.matches()) {
                InetAddress address = InetAddress.getByName(
                        parts.group(1).contains(":") ? "[" + parts.group(1) + "]" : parts.group(1));
                int most = 8 * address.getAddress().length;
                int bits = parts.group(2) == null ? most : Integer.parseInt(parts.group(2));
                if (bits <= most) {
                    return new Subnet(address, bits);
                }
            }
        } catch (UnknownHostException malformed) {
            // Refused below.
        }
        throw new BadInputException(MessageText.excerpt(text)
                + " is not an IP address or a network. Write it like 192.0.2.5 or 192.0.2.0/24.");
    }

    public boolean contains(InetAddress other) {
        int length = 8 * address.getAddress().length;
        return length == 8 * other.getAddress().length
                && new BigInteger(1, address.getAddress())
                                .xor(new BigInteger(1, other.getAddress()))
                                .bitLength()
                        <= length - bits;
    }
}
