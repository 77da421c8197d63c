package io.sigdock.waveform.text;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The settings that an analyzer or an oscilloscope writes above the samples, a key and a value on each line. */
final class HeaderKeys {
    private static final Pattern KEY = Pattern.compile(
            "[\"',;\\h]*+(XDelta|InputCenter|Format|Waveform Type|Sample Interval|Record Length|IQ_\\w+)[\"']?\\h*?[\\t,;| ][\"'\\h]*+([^\"';|\\t]*+).*",
            Pattern.CASE_INSENSITIVE);

    private final Map<String, String> keys = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    void read(String line) {
        Matcher key = KEY.matcher(line);
        if (key.matches()) {
            String value = key.group(2);
            int end = value.length();
            while (end > 0 && ", \u00a0".indexOf(value.charAt(end - 1)) >= 0) {
                end--;
            }
            keys.put(key.group(1), value.substring(0, end));
        }
    }

    static boolean isKey(String line) {
        return KEY.matcher(line).matches();
    }

    /** Empty if it is absent. */
    String text(String key) {
        return keys.getOrDefault(key, "");
    }

    OptionalDouble number(String key) {
        double[] value = new double[2];
        return Cell.read(text(key), value, 0) == 1 && Double.isFinite(value[0])
                ? OptionalDouble.of(value[0])
                : OptionalDouble.empty();
    }
}
