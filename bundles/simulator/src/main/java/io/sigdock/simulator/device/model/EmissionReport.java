package io.sigdock.simulator.device.model;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The {@code key=value} pairs of a reply to {@code :SIM:AIR?}. */
public final class EmissionReport {
    private final Map<String, String> pairs = new LinkedHashMap<>();

    /** Equal numbers give equal texts, whatever their scale. */
    public static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }

    public void put(String key, String value) {
        // A file name may hold spaces, which separate the pairs.
        pairs.put(key, value.replace(" ", "%20"));
    }

    public void putIf(boolean acts, String key, String value) {
        if (acts) {
            put(key, value);
        }
    }

    public boolean has(String key) {
        return pairs.containsKey(key);
    }

    @Override
    public String toString() {
        return pairs.entrySet().stream()
                .map(pair -> pair.getKey() + "=" + pair.getValue())
                .collect(Collectors.joining(" "));
    }
}
