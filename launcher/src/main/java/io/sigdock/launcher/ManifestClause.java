package io.sigdock.launcher;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One clause of an OSGi manifest header, such as {@code osgi.service;objectClass:List<String>="a,b";effective:=active}.
 *
 * @param parameters the attributes and directives, by their names without a type or a colon
 */
record ManifestClause(String name, Map<String, String> parameters) {
    static List<ManifestClause> parse(String header) {
        List<ManifestClause> clauses = new ArrayList<>();
        for (String clause : split(header, ',')) {
            List<String> names = new ArrayList<>();
            Map<String, String> parameters = new HashMap<>();
            for (String part : split(clause, ';')) {
                int equals = part.indexOf('=');
                if (equals < 0) {
                    names.add(part);
                } else {
                    int colon = part.indexOf(':');
                    parameters.put(
                            part.substring(0, colon >= 0 && colon < equals ? colon : equals)
                                    .strip(),
                            part.substring(equals + 1).replace("\"", "").strip());
                }
            }
            for (String name : names) {
                clauses.add(new ManifestClause(name, parameters));
            }
        }
        return clauses;
    }

    /** Empty if the clause has no such parameter. */
    String value(String parameter) {
        return parameters.getOrDefault(parameter, "");
    }

    List<String> list(String parameter) {
        return split(value(parameter), ',');
    }

    /** Splits outside quotes, and leaves out empty parts. */
    private static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int at = 0; at <= text.length(); at++) {
            if (at == text.length() || (!quoted && text.charAt(at) == separator)) {
                String part = text.substring(start, at).strip();
                if (!part.isEmpty()) {
                    parts.add(part);
                }
                start = at + 1;
            } else if (text.charAt(at) == '"') {
                quoted = !quoted;
            }
        }
        return parts;
    }
}
