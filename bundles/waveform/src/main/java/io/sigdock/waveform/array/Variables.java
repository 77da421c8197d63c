package io.sigdock.waveform.array;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.SignalCatalog;
import io.sigdock.waveform.dsp.SignalSelector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The named arrays of a file. One or two become the signal, and scalars beside them give its rate and carrier. */
final class Variables {
    static final int MAX_COUNT = 10_000;
    static final String MANY_DIMENSIONS = "more than two dimensions";

    private static final int MAX_SIGNALS = 50_000;
    private static final Pattern CHANNEL = Pattern.compile("(?i)(?:ch(\\d+)_.*|.*?(\\d+))");

    /** {@code inverse} for a sample period. {@code usual} if the name leaves no doubt, and so needs no note. */
    private record Names(String pattern, boolean inverse, boolean usual) {}

    private static final List<Names> RATES = List.of(
            new Names("xdelta\\d*", true, true),
            new Names("fs|sampl(e|ing)_?(rate|freq(uency)?)", false, true),
            new Names("(ch\\d+_)?clock_hz|(samp|iq|s)_?rate|f_?samp(le)?|(fs|sample_?rate)_?hz", false, false),
            new Names("dt|sampl(e|ing)_?(interval|period|time)", true, false));

    private static final List<Names> CARRIERS = List.of(
            new Names("inputcenter\\d*|fc|cent(er|re)_?freq(uency)?", false, true),
            new Names(
                    "(ch\\d+_)?cfrequency_hz|carrier_?freq(uency)?|(fc|cent(er|re)_?freq(uency)?)_?hz", false, false));

    private record Variable(Matrix matrix, boolean nested) {}

    private final Path file;
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private final SignalCatalog catalog;
    private final List<String> notes = new ArrayList<>();

    Variables(Path file) {
        this.file = file;
        catalog = new SignalCatalog(file, "variable");
    }

    void requireRoom(int found) {
        if (found >= MAX_COUNT) {
            throw new BadInputException(file + " has more than the limit of " + MessageText.count(MAX_COUNT)
                    + " variables. Save the signal alone.");
        }
    }

    /** {@code nested} inside a cell array or an array of structures. */
    void add(String name, Matrix matrix, boolean nested) {
        requireRoom(variables.size());
        Variable earlier = variables.put(name, new Variable(matrix, nested));
        if (earlier != null && earlier.matrix().size() > 1) {
            notes.add("WARNING: " + file + " has the variable " + MessageText.excerpt(name)
                    + " twice. The last one counts");
        }
    }

    void addUnreadable(String name, String kind) {
        catalog.addUnreadable(name, kind);
    }

    ComposedSignal choose(LoadOptions options) throws IOException {
        int signals = 0;
        for (Map.Entry<String, Variable> each : variables.entrySet()) {
            Matrix matrix = each.getValue().matrix();
            Map<String, ComposedSignal> own = matrix.size() > 1 ? matrix.signals(each.getKey()) : Map.of();
            own.forEach((name, signal) ->
                    catalog.add(name, signal, matrix.samples(), each.getValue().nested()));
            signals += own.size();
            if (signals > MAX_SIGNALS) {
                throw new BadInputException(file + " has more than the limit of " + MessageText.count(MAX_SIGNALS)
                        + " rows and columns that could be signals. Save the signal alone.");
            }
        }
        SignalCatalog.Chosen chosen = catalog.choose(options);
        String name = chosen.name().replaceFirst(":\\d+$", "");
        ComposedSignal signal = chosen.signal()
                .at(
                        options.sampleRate().isPresent() ? OptionalDouble.empty() : scalar(RATES, name, "sample rate"),
                        scalar(CARRIERS, name, "carrier"));
        for (String note : notes.stream().distinct().limit(10).toList()) {
            signal = signal.noting(note);
        }
        return signal;
    }

    private OptionalDouble scalar(List<Names> choices, String signal, String meaning) throws IOException {
        for (Names names : choices) {
            Map<String, Double> found = scalars(names, signal);
            if (found.isEmpty()) {
                continue;
            }
            if (Set.copyOf(found.values()).size() > 1) {
                notes.add("WARNING: " + SignalSelector.listed(found.keySet()) + " in " + file + " disagree about the "
                        + meaning + ", so none is taken");
                return OptionalDouble.empty();
            }
            Map.Entry<String, Double> first = found.entrySet().iterator().next();
            if (!names.usual() || !structure(signal).startsWith(structure(first.getKey()))) {
                notes.add("the " + meaning + " is taken from " + MessageText.printable(first.getKey()));
            }
            return OptionalDouble.of(names.inverse() ? 1 / first.getValue() : first.getValue());
        }
        return OptionalDouble.empty();
    }

    /** The scalars of such a name. If there are several, those most closely related to the signal. */
    private Map<String, Double> scalars(Names names, String signal) throws IOException {
        Pattern pattern = Pattern.compile("(?is)(.*\\.)?(" + names.pattern() + ")");
        List<String> named = variables.entrySet().stream()
                .filter(each -> each.getValue().matrix().size() == 1
                        && pattern.matcher(each.getKey()).matches()
                        && (!each.getValue().nested() || closeness(each.getKey(), signal) > 0))
                .map(Map.Entry::getKey)
                .toList();
        int closest =
                named.stream().mapToInt(name -> closeness(name, signal)).max().orElse(0);
        Map<String, Double> found = new LinkedHashMap<>();
        for (String name : named) {
            if (closeness(name, signal) == closest) {
                found.put(
                        name,
                        requireNonNull(variables.get(name)).matrix().real().first());
            }
        }
        return found;
    }

    /** An attribute of the signal is closest, then a scalar of its channel, then one of its structure. */
    private static int closeness(String scalar, String signal) {
        String owner = structure(scalar);
        boolean sameChannel = !channel(scalar).isEmpty() && channel(scalar).equals(channel(signal));
        return (signal + ".").startsWith(owner) ? 2 * owner.length() + (sameChannel ? 1 : 0) : -1;
    }

    private static String structure(String name) {
        return name.substring(0, name.lastIndexOf('.') + 1);
    }

    /** The 2 of Y2, XDelta2 or Ch2_Data. */
    private static String channel(String name) {
        Matcher number = CHANNEL.matcher(name.substring(Math.max(structure(name).length(), name.length() - 64)));
        return number.matches() ? Objects.requireNonNullElse(number.group(1), number.group(2)) : "";
    }
}
