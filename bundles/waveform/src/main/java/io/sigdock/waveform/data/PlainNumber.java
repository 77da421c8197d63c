package io.sigdock.waveform.data;

import io.sigdock.api.BadInputException;
import io.sigdock.support.MessageText;
import java.math.BigDecimal;

/** Reads a number that has no unit. */
final class PlainNumber {
    private static final int MAX_LENGTH = 100;

    private PlainNumber() {}

    static double parse(String text) {
        String number = text.strip().replace('\u2212', '-');
        try {
            double value = number.length() > MAX_LENGTH ? Double.NaN : new BigDecimal(number).doubleValue();
            if (Math.abs(value) < 1e30) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw new BadInputException(MessageText.excerpt(number) + " is not a plain number.", e);
        }
        throw new BadInputException(MessageText.excerpt(number) + " is too large.");
    }
}
