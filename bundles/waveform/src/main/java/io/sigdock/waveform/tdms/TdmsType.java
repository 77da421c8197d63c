package io.sigdock.waveform.tdms;

import io.sigdock.waveform.binary.Datatype;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The codes of the types that a TDMS value can have. */
final class TdmsType {
    static final int STRING = 0x20;

    private static final Map<Integer, String> NUMBERS = Map.ofEntries(
            Map.entry(1, "ri8"),
            Map.entry(2, "ri16"),
            Map.entry(3, "ri32"),
            Map.entry(4, "ri64"),
            Map.entry(5, "ru8"),
            Map.entry(6, "ru16"),
            Map.entry(7, "ru32"),
            Map.entry(8, "ru64"),
            Map.entry(9, "rf32"),
            Map.entry(10, "rf64"),
            Map.entry(0x19, "rf32"),
            Map.entry(0x1A, "rf64"),
            Map.entry(0x08000C, "cf32"),
            Map.entry(0x10000D, "cf64"));

    private static final Map<Integer, Datatype> DATATYPES = NUMBERS.entrySet().stream()
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, each -> Datatype.of(each.getValue())));

    /** Nothing, booleans and time stamps. */
    private static final Map<Integer, Integer> OTHER_SIZES = Map.of(0, 0, 0x21, 1, 0x44, 16);

    /** By DAQmx's own codes. */
    private static final List<Integer> DAQMX = List.of(5, 1, 6, 2, 7, 3, 8, 4, 9, 10);

    private TdmsType() {}

    /** Negative for a code that is not known. */
    static int ofDaqmx(int code) {
        return code >= 0 && code < DAQMX.size() ? DAQMX.get(code) : -1;
    }

    /** Little-endian. Empty for what is not a number. */
    static Optional<Datatype> number(int code) {
        return Optional.ofNullable(DATATYPES.get(code));
    }

    /** Negative for a string, and for a type that is not known. */
    static int size(int code) {
        Datatype number = DATATYPES.get(code);
        return number == null ? OTHER_SIZES.getOrDefault(code, -1) : number.sampleBytes();
    }
}
