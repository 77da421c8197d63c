package io.sigdock.core.site;

import java.util.List;
import java.util.Map;

/** Default ports like those that the shipped transports declare. */
final class TestPorts {
    private static final Map<String, List<String>> PORTS = Map.of(
            "socket", List.of("5025", "7777"),
            "telnet", List.of("5023"),
            "vxi11", List.of("inst0"),
            "hislip", List.of("hislip0"),
            "prologix", List.of("1234"));

    private TestPorts() {}

    static DefaultPorts shipped() {
        return new DefaultPorts(scheme -> PORTS.getOrDefault(scheme, List.of()));
    }
}
