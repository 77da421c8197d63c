package io.sigdock.core;

import io.sigdock.api.Address;
import io.sigdock.api.BadInputException;
import io.sigdock.api.ConnectionException;
import io.sigdock.api.MissingBundleException;
import io.sigdock.api.SigdockException;
import java.util.List;
import java.util.Optional;

/** Some pasted text is a valid address of another kind: COM3 is also a host name. The error then suggests the likely address. */
final class AddressHints {
    private record Hint(String pasted, String advice) {}

    private static final List<Hint> HINTS = List.of(
            new Hint("COM(\\d{1,4})", "For the serial port, write ASRL$1::INSTR"),
            new Hint("(?:ASRL)?(tty\\w+)", "For the serial port, write ASRL/dev/$1::INSTR"),
            new Hint("(usbtmc\\d+)", "For the USB instrument, write /dev/$1"),
            new Hint("GPIB(\\d*):(\\d\\d?)", "For GPIB, write GPIB$1::$2::INSTR"),
            new Hint("(\\d\\d?)", "For GPIB, write GPIB0::$1::INSTR"),
            new Hint("GPIB(\\d*)", "For GPIB, add the instrument's address, as in GPIB$1::19::INSTR"),
            new Hint("((?:inst|hislip)\\d)", "Add the host, as in TCPIP::HOST::$1::INSTR"),
            new Hint("(?!TCPIP)([\\w-]+)::(\\d{4,5})(?:::SOCKET)?", "For a host's socket, write TCPIP::$1::$2::SOCKET"),
            new Hint(
                    "(?!TCPIP|VISA)([\\w-]+)::((?:inst|hislip|gpib)\\d[\\d,]*)(?:::INSTR)?",
                    "For a host, write TCPIP::$1::$2::INSTR"),
            new Hint("(?:TCP|TCP-IP|LAN|VXI|VXI-?11|SOCKET)\\d*::(.+)", "For the LAN, write TCPIP::$1"),
            new Hint("COM(\\d{1,4})::.*", "For the serial port, write ASRL$1::INSTR"),
            new Hint("(\\p{XDigit}{4}::[\\p{XDigit}:]+(?:%[\\w.-]+)?)", "For an IPv6 address, write [$1]"));

    private AddressHints() {}

    static SigdockException added(SigdockException failure, Address address) {
        Optional<String> message = adviceFor(address).map(advice -> failure.getMessage() + " " + advice + ".");
        if (message.isEmpty()) {
            return failure;
        }
        if (failure instanceof ConnectionException connection) {
            return new ConnectionException(connection.reason(), message.get(), failure.getCause());
        }
        // No bundle serves a scheme that is really a host name.
        boolean unknownScheme =
                failure instanceof MissingBundleException && !address.scheme().equals("socket");
        return failure instanceof BadInputException || unknownScheme
                ? new BadInputException(message.get(), failure)
                : failure;
    }

    private static Optional<String> adviceFor(Address address) {
        String text = address.toString();
        return HINTS.stream()
                .filter(hint -> text.matches("(?i)" + hint.pasted()))
                .findFirst()
                .map(hint -> text.replaceFirst("(?i)^(?:" + hint.pasted() + ")$", hint.advice()));
    }
}
