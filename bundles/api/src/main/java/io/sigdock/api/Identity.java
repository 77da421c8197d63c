package io.sigdock.api;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The four fields of a reply to {@code *IDN?}. A field that the instrument left out is empty. */
public record Identity(String maker, String model, String serialNumber, String firmware) {
    public static Identity parse(String reply) {
        String[] fields = reply.split(",", 4);
        return new Identity(field(fields, 0), field(fields, 1), field(fields, 2), field(fields, 3));
    }

    private static String field(String[] fields, int index) {
        return index < fields.length ? fields[index].strip() : "";
    }

    /** True for sigdock's own simulator. */
    public boolean isSimulated() {
        return serialNumber.equals("SIMULATED");
    }

    @Override
    public String toString() {
        return Stream.of(maker, model, serialNumber, firmware)
                .filter(field -> !field.isEmpty())
                .collect(Collectors.joining(", "));
    }
}
