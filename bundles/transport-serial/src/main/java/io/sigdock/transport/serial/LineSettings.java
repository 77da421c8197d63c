package io.sigdock.transport.serial;

import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** How a port is set up. It always has 8 data bits, no parity and one stop bit, as the generators do. */
record LineSettings(int baud, Flow flow, boolean echo) {
    static final String BAUD = "baud";
    static final String FLOW_CONTROL = "flowControl";
    static final String ECHO = "echo";

    private static final int BITS_PER_BYTE = 10;

    enum Flow {
        NONE,
        RTSCTS,
        XONXOFF
    }

    static LineSettings of(Map<String, String> settings) {
        String baud = settings.getOrDefault(BAUD, "9600");
        if (!baud.matches("\\d{2,7}") || Integer.parseInt(baud) < 50) {
            throw wrong(BAUD, baud, "a whole number such as 9600 or 57600");
        }
        String flow = settings.getOrDefault(FLOW_CONTROL, "none");
        String echo = settings.getOrDefault(ECHO, "false");
        if (!echo.matches("(?i)true|false|on|off")) {
            throw wrong(ECHO, echo, "true or false");
        }
        return new LineSettings(
                Integer.parseInt(baud),
                Stream.of(Flow.values())
                        .filter(each -> each.name().equalsIgnoreCase(flow.replaceAll("\\W", "")))
                        .findFirst()
                        .orElseThrow(() -> wrong(FLOW_CONTROL, flow, "none, rtscts or xonxoff")),
                echo.matches("(?i)true|on"));
    }

    private static BadInputException wrong(String key, String value, String wanted) {
        return new BadInputException(
                "\"" + key + "\" in site.json must be " + wanted + ", not " + MessageText.excerpt(value) + ".");
    }

    Duration transferTime(long bytes) {
        return Duration.ofSeconds(bytes * BITS_PER_BYTE).dividedBy(baud);
    }

    Optional<String> whyNoBlocks() {
        if (flow == Flow.XONXOFF) {
            return Optional.of("XON/XOFF swallows two byte values. Set \"flowControl\" to rtscts or none");
        }
        return echo
                ? Optional.of("its echo is on. Send it :SYST:COMM:SER:ECHO OFF, and set \"echo\" to false")
                : Optional.empty();
    }
}
