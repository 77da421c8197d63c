package io.sigdock.api.generator;

import io.sigdock.api.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A place for a saved state in the generator: register 0 to 99 of sequence 0 to 9. */
public record StateRegister(int register, int sequence) {
    public StateRegister {
        if (register < 0 || register > 99 || sequence < 0 || sequence > 9) {
            throw new BadInputException("A state's register is from 0 to 99 and its sequence from 0 to 9, not "
                    + register + "," + sequence + ".");
        }
    }

    /** Reads {@code REGISTER} or {@code REGISTER,SEQUENCE}. */
    public static StateRegister parse(String text) {
        Matcher form = Pattern.compile("(\\d{1,4})(?:\\s*,\\s*(\\d{1,4}))?").matcher(text.strip());
        if (!form.matches()) {
            throw new BadInputException(
                    "'" + text + "' is not a state register. Write it like 5, or 5,1 for sequence 1.");
        }
        return new StateRegister(
                Integer.parseInt(form.group(1)), form.group(2) == null ? 0 : Integer.parseInt(form.group(2)));
    }

    @Override
    public String toString() {
        return register + "," + sequence;
    }
}
