package io.sigdock.simulator.device;

import io.sigdock.api.CheckResult;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.simulator.scpi.CommandTable;
import io.sigdock.simulator.scpi.Interpreter;
import io.sigdock.simulator.scpi.Params;
import io.sigdock.simulator.scpi.Reply;
import io.sigdock.simulator.scpi.ScpiError;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Replays the replies that a real generator gave to {@code sigdock check}. A recorded reply is used until its setting
 * changes. After that the simulator answers, with the same number of digits. A query that the generator rejected is
 * always rejected.
 */
final class RecordedReplies {
    private static final Pattern ONE_QUERY = Pattern.compile("([:*][\\w:]+\\?)(?: ([^;\\n]+))?");
    private static final Pattern SCIENTIFIC = Pattern.compile("[+-]?\\d\\.(\\d{1,40})E[+-]\\d{1,3}");
    private static final Pattern LISTED_FILE = Pattern.compile("\"(?:[^\",]*[:/])?([\\w .+-]*[\\w+-]) *(?:@\\w+)?,");
    private static final int LEAST_DECIMALS = 5;
    private static final int MAX_PLACEHOLDERS = 1000;

    private final CommandTable table;
    private final Map<String, String> replies = new HashMap<>();
    private final Map<String, String> ownAtStart = new HashMap<>();
    private final Map<String, Integer> decimals = new HashMap<>();
    private final Map<String, InstrumentError> rejections = new HashMap<>();
    private Interpreter.AfterRejection afterRejection = Interpreter.AfterRejection.DROPS_REST;

    RecordedReplies(CommandTable table) {
        this.table = table;
    }

    /** The commands that bring the device into the recorded state, for the settings that it has. */
    static String setUp(List<CheckResult> results) {
        StringBuilder files = new StringBuilder();
        StringBuilder settings = new StringBuilder();
        for (CheckResult result : results) {
            String query = result.query().orElse("");
            String reply = result.reply().orElse("");
            if (query.matches(":MMEM:CAT\\? \"(WFM1|NVWFM):\"")) {
                // Files of zeros, so that each listed file can be selected and deleted.
                LISTED_FILE
                        .matcher(reply)
                        .results()
                        .limit(MAX_PLACEHOLDERS)
                        .forEach(file -> files.append(":MEM:DATA ")
                                .append(query, query.indexOf('"'), query.length() - 1)
                                .append(file.group(1) + "\",#3240" + "\0".repeat(240) + "\n"));
            } else if (query.matches(":(?!SIM)[\\w:]+\\?") && reply.matches("[\\w.+-]+|\"[\\w.:-]*\"")) {
                settings.append(query.replace('?', ' ')).append(reply).append('\n');
            }
        }
        // Twice, because an offset or a unit changes the meaning of the values before it.
        return files.toString() + settings + settings + "*CLS\n";
    }

    void record(List<CheckResult> results) {
        for (CheckResult result : results) {
            String query = result.query().orElse("");
            Matcher one = ONE_QUERY.matcher(query);
            if (one.matches()) {
                record(
                        one.group(1),
                        Params.of(Optional.ofNullable(one.group(2)).stream().toList()),
                        result);
            } else if (query.contains(";") && result.reply().isPresent()) {
                // The unknown query that the check sends between two known ones.
                String reply = result.reply().get();
                afterRejection = reply.isEmpty()
                        ? Interpreter.AfterRejection.DROPS_REPLY
                        : reply.contains(";")
                                ? Interpreter.AfterRejection.GOES_ON
                                : Interpreter.AfterRejection.DROPS_REST;
            }
        }
    }

    private void record(String header, Params params, CheckResult result) {
        String key = key(header, params);
        if (result.reply().isEmpty()) {
            rejections.put(key, result.error().orElse(new InstrumentError(-113, "Undefined header")));
            return;
        }
        String reply = result.reply().get().replaceAll("[\\r\\n]", " ");
        replies.put(key, reply);
        ownAtStart.put(key, own(header, params).orElse(""));
        Matcher number = SCIENTIFIC.matcher(reply);
        if (number.matches() && number.group(1).length() >= LEAST_DECIMALS) {
            decimals.put(key, number.group(1).length());
        }
    }

    private Optional<String> own(String header, Params params) {
        try {
            return table.execute(header, params).map(Reply::text);
        } catch (ScpiError unknownHere) {
            return Optional.empty();
        }
    }

    /** The same for every spelling of a header, and for a command and its plain query. */
    private String key(String header, Params params) {
        String query = header.endsWith("?") ? header : header + "?";
        String notation = table.notationOf(query).orElse(query.toUpperCase(Locale.ROOT));
        String words = header.endsWith("?") ? params.text().toUpperCase(Locale.ROOT) : "";
        return notation + " " + words.replaceAll("[\"':]|IMUM", "");
    }

    Interpreter.AfterRejection afterRejection() {
        return afterRejection;
    }

    Optional<Reply> execute(String header, Params params) {
        String key = key(header, params);
        boolean query = header.endsWith("?");
        InstrumentError rejection = rejections.get(key);
        // A check sends only queries, so it does not show that the generator rejects the command too.
        if (rejection != null && query) {
            throw new ScpiError(rejection.code(), rejection.description());
        }
        if (!query) {
            Optional<Reply> none = table.execute(header, params);
            replies.remove(key);
            return none;
        }
        String recorded = replies.get(key);
        if (recorded != null && own(header, params).orElse("").equals(ownAtStart.get(key))) {
            return Optional.of(Reply.of(recorded));
        }
        Integer kept = decimals.get(key);
        return table.execute(header, params).map(reply -> kept == null ? reply : rounded(reply, kept));
    }

    private static Reply rounded(Reply reply, int decimals) {
        return SCIENTIFIC.matcher(reply.text()).matches()
                ? Reply.of(Reply.real(new BigDecimal(reply.text()).round(new MathContext(decimals + 1)), decimals))
                : reply;
    }
}
