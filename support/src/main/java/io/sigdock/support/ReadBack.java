package io.sigdock.support;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.scpi.Datum;
import java.math.BigDecimal;

/** Compares what an instrument was told with what it then reports. */
public final class ReadBack {
    private static final BigDecimal RESOLUTION_HZ = new BigDecimal("0.01");
    // Some firmware answers with no more than twelve digits.
    private static final int DIGITS = 11;
    // A shorter reply, such as 1E9, has only dropped its zeros.
    private static final int FEWEST_ROUNDED_DIGITS = 6;

    private ReadBack() {}

    /** Compares at the reply's own precision, whether the instrument rounds or cuts off. */
    public static void require(String what, Frequency asked, Datum reply) {
        BigDecimal actual = reply.decimal();
        BigDecimal difference = asked.hertz().subtract(actual).abs();
        boolean rounded = actual.precision() >= FEWEST_ROUNDED_DIGITS && difference.compareTo(actual.ulp()) < 0;
        if (!rounded
                && difference.compareTo(RESOLUTION_HZ.max(asked.hertz().abs().movePointLeft(DIGITS))) > 0) {
            throw differs(what, asked, new Frequency(actual));
        }
    }

    public static InstrumentException differs(String what, Object asked, Object actual) {
        return new InstrumentException("The " + what + " was set to " + asked + " but reads back as "
                + MessageText.printable(actual.toString())
                + ". Check the instrument's limits, and that nothing else is controlling it.");
    }
}
