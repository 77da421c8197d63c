package io.sigdock.support;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.quantity.Frequency;
import java.math.BigDecimal;

/** Compares what an instrument was told with what it then reports. */
public final class ReadBack {
    private static final BigDecimal RESOLUTION_HZ = new BigDecimal("0.01");
    // Some firmware answers with no more than twelve digits.
    private static final int DIGITS = 11;

    private ReadBack() {}

    public static void require(String what, Frequency asked, Frequency actual) {
        BigDecimal tolerance = RESOLUTION_HZ.max(asked.hertz().abs().movePointLeft(DIGITS));
        if (asked.hertz().subtract(actual.hertz()).abs().compareTo(tolerance) > 0) {
            throw differs(what, asked, actual);
        }
    }

    public static InstrumentException differs(String what, Object asked, Object actual) {
        return new InstrumentException(
                "The " + what + " was set to " + asked + " but reads back as " + Words.printable(actual.toString())
                        + ". Check the instrument's limits, and that nothing else is controlling it.");
    }
}
