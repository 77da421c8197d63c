package io.sigdock.api.dialect;

import io.sigdock.api.BadInputException;
import io.sigdock.api.generator.Setting;
import io.sigdock.api.scpi.Answer;
import io.sigdock.api.scpi.Datum;
import io.sigdock.api.scpi.Scpi;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;

/**
 * The spelling of a family's commands, as data. Immutable: each step returns a new set.
 *
 * <pre>{@code
 * CommandSet.STANDARD
 *     .with(LEVEL, ":AMPLitude")
 *     .with(RF, "RFOUT {}", "RFOUT:STATE?");
 * }</pre>
 */
public final class CommandSet {
    /** Frequency, level and RF as SCPI-1999 spells them, and IEEE 488.2's preset, save and recall. */
    public static final CommandSet STANDARD = new CommandSet(Map.of(), Map.of())
            .with(CommandKey.FREQUENCY, ":FREQuency")
            .with(CommandKey.LEVEL, ":POWer")
            .with(CommandKey.RF, ":OUTPut")
            .with(CommandKey.PRESET, "*RST")
            .with(CommandKey.SAVE_STATE, "*SAV")
            .with(CommandKey.RECALL_STATE, "*RCL");

    private static final String PARAMETERS = "{}";

    private record Spelling(
            String header, String command, String query, UnaryOperator<String> sent, UnaryOperator<String> received) {}

    private final Map<CommandKey, Spelling> spellings;
    private final Map<Setting<?>, String> settings;

    private CommandSet(Map<CommandKey, Spelling> spellings, Map<Setting<?>, String> settings) {
        this.spellings = spellings;
        this.settings = settings;
    }

    /** A SCPI header, with capitals for its short form. It is the command, and with a question mark the query. */
    public CommandSet with(CommandKey key, String header) {
        String shortForm = Scpi.shortForm(header);
        return changed(
                key,
                new Spelling(header, shortForm, shortForm + "?", UnaryOperator.identity(), UnaryOperator.identity()));
    }

    /**
     * A command and a query, each as it is sent. The parameters replace <code>{}</code>, or else follow after a space. An
     * empty text means that there is no such command or query.
     */
    public CommandSet with(CommandKey key, String command, String query) {
        String header = (command.isEmpty() ? query : command).split(" ", 2)[0];
        return changed(key, new Spelling(header, command, query, UnaryOperator.identity(), UnaryOperator.identity()));
    }

    /**
     * Converts the values of a key that is spelled already.
     *
     * @param sent turns each parameter from the form that the key documents into the generator's
     * @param received turns each value of a reply into the form that the key documents
     */
    public CommandSet withValues(CommandKey key, UnaryOperator<String> sent, UnaryOperator<String> received) {
        Spelling old = spelling(key);
        return changed(key, new Spelling(old.header(), old.command(), old.query(), sent, received));
    }

    /** A header in place of {@link Setting#header}. */
    public CommandSet with(Setting<?> setting, String header) {
        Map<Setting<?>, String> more = new HashMap<>(settings);
        more.put(setting, header);
        return new CommandSet(spellings, more);
    }

    public CommandSet without(CommandKey key) {
        Map<CommandKey, Spelling> fewer = copyOfSpellings();
        fewer.remove(key);
        return new CommandSet(fewer, settings);
    }

    private CommandSet changed(CommandKey key, Spelling spelling) {
        Map<CommandKey, Spelling> more = copyOfSpellings();
        more.put(key, spelling);
        return new CommandSet(more, settings);
    }

    private Map<CommandKey, Spelling> copyOfSpellings() {
        Map<CommandKey, Spelling> copy = new EnumMap<>(CommandKey.class);
        copy.putAll(spellings);
        return copy;
    }

    public boolean hasCommand(CommandKey key) {
        return spellings.containsKey(key) && !spelling(key).command().isEmpty();
    }

    public boolean hasQuery(CommandKey key) {
        return spellings.containsKey(key) && !spelling(key).query().isEmpty();
    }

    /**
     * The whole command. Text among the parameters must be quoted already.
     *
     * @throws BadInputException if the family has none
     */
    public String command(CommandKey key, String... parameters) {
        return filled(key, spelling(key).command(), parameters);
    }

    /**
     * The whole query.
     *
     * @throws BadInputException if the family has none
     */
    public String query(CommandKey key, String... parameters) {
        return filled(key, spelling(key).query(), parameters);
    }

    private String filled(CommandKey key, String template, String[] parameters) {
        if (template.isEmpty()) {
            throw missing(key);
        }
        StringJoiner joined = new StringJoiner(",");
        for (String parameter : parameters) {
            joined.add(spelling(key).sent().apply(parameter));
        }
        if (template.contains(PARAMETERS)) {
            return template.replace(PARAMETERS, joined.toString()).strip();
        }
        return parameters.length == 0 ? template : template + " " + joined;
    }

    /** The answer to a key's query, in the form that the key documents. */
    public Answer converted(CommandKey key, Answer answer) {
        List<Datum> values = new ArrayList<>();
        for (Datum value : answer.values()) {
            values.add(new Datum(spelling(key).received().apply(value.text())));
        }
        return new Answer(values);
    }

    /** The header of each key that is spelled, with capitals for its short form where that is known. */
    public Map<CommandKey, String> headers() {
        Map<CommandKey, String> headers = new EnumMap<>(CommandKey.class);
        spellings.forEach((key, spelling) -> headers.put(key, spelling.header()));
        return headers;
    }

    public String header(Setting<?> setting) {
        return settings.getOrDefault(setting, setting.header());
    }

    private Spelling spelling(CommandKey key) {
        Spelling spelling = spellings.get(key);
        if (spelling == null) {
            throw missing(key);
        }
        return spelling;
    }

    private static BadInputException missing(CommandKey key) {
        return new BadInputException("This generator's family does not spell " + key
                + ". Add it to the family's CommandSet, or use raw SCPI.");
    }
}
