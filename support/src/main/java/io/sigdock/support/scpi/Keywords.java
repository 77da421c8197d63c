package io.sigdock.support.scpi;

import io.sigdock.api.scpi.Datum;
import java.util.Locale;
import java.util.stream.Stream;

/** Recognises a keyword in a reply. */
public final class Keywords {
    private Keywords() {}

    /** Whether the reply is one of these keywords, in its short or its long form and in any letter case. */
    public static boolean isAnyOf(Datum reply, String... shortForms) {
        return Stream.of(shortForms).anyMatch(reply.string().toUpperCase(Locale.ROOT)::startsWith);
    }
}
