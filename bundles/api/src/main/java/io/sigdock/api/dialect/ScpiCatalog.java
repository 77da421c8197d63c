package io.sigdock.api.dialect;

import io.sigdock.api.InstrumentException;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.Listing;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Datum;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a catalog in SCPI's form: {@code used,free,"name,type,size",...}. */
final class ScpiCatalog {
    // From the right, because a name may hold commas.
    private static final Pattern ENTRY = Pattern.compile("(.+),[^,]*,\\s*\\+?0*(\\d{1,18})\\s*", Pattern.DOTALL);
    private static final int SHOWN = 120;

    private ScpiCatalog() {}

    static Listing parse(Directory directory, Answer answer) {
        List<Datum> values = answer.values();
        if (values.size() < 2) {
            throw unreadable(answer.text());
        }
        List<Listing.Entry> entries = new ArrayList<>();
        for (Datum value : values.subList(2, values.size())) {
            Matcher entry = ENTRY.matcher(value.string());
            if (entry.matches()) {
                entries.add(new Listing.Entry(entry.group(1).strip(), Long.parseLong(entry.group(2))));
            } else if (!value.string().isBlank()) {
                throw unreadable(value.text());
            }
        }
        return new Listing(directory, values.get(0).asLong(), values.get(1).asLong(), entries);
    }

    private static InstrumentException unreadable(String text) {
        String shown = text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text;
        return new InstrumentException(
                "Cannot read the instrument's catalog at '" + shown.replaceAll("\\p{Cc}", "?") + "'.");
    }
}
