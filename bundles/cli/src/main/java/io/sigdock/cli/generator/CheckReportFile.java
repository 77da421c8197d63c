package io.sigdock.cli.generator;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import io.sigdock.api.BadInputException;
import io.sigdock.api.CheckResult;
import io.sigdock.api.generator.SignalGenerator;
import io.sigdock.api.scpi.Connection;
import io.sigdock.api.scpi.InstrumentError;
import io.sigdock.cli.output.Report;
import io.sigdock.support.EnumParser;
import io.sigdock.support.JsonSyntax;
import io.sigdock.support.MessageText;
import io.sigdock.support.TextInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.osgi.framework.FrameworkUtil;

/** The JSON of {@code sigdock check}: written with serial numbers and addresses masked, and read for the simulator. */
public final class CheckReportFile {
    private static final String FORMAT = "sigdock-check";
    private static final int VERSION = 1;
    private static final long MAX_BYTES = 16 << 20;
    private static final String REMEDY = " Make one with 'sigdock check TARGET --report FILE'.";

    /** The generator's data in a report. */
    public record Contents(String model, List<String> options, List<CheckResult> results) {}

    private CheckReportFile() {}

    static Report json(SignalGenerator generator, List<CheckResult> results) {
        Connection connection = generator.connection();
        ReportMask mask = new ReportMask(connection.identity(), connection.address());
        Report report = new Report()
                .field("format", FORMAT)
                .field("version", VERSION)
                .field(
                        "sigdock",
                        FrameworkUtil.getBundle(CheckReportFile.class)
                                .getVersion()
                                .toString())
                .field("model", generator.model().name())
                .field("firmware", mask.text(connection.identity().firmware()))
                .field("options", generator.options().stream().map(mask::text).toList())
                .field("transport", connection.address().scheme())
                .field("simulated", Report.isSimulated(connection));
        for (CheckResult.Outcome outcome : CheckResult.Outcome.values()) {
            report.field(EnumParser.word(outcome), count(results, outcome));
        }
        return report.rows(
                "facts", results.stream().map(result -> row(result, mask)).toList());
    }

    static long count(List<CheckResult> results, CheckResult.Outcome outcome) {
        return results.stream().filter(result -> result.outcome() == outcome).count();
    }

    private static Report row(CheckResult result, ReportMask mask) {
        return new Report()
                .field("name", result.name())
                .field("outcome", EnumParser.word(result.outcome()))
                .field("query", result.query().orElse(null))
                .field(
                        "reply",
                        result.reply()
                                .map(reply -> mask.reply(result.query().orElse(""), reply))
                                .orElse(null))
                .field("errorCode", result.error().map(InstrumentError::code).orElse(null))
                .field(
                        "errorText",
                        result.error()
                                .map(error -> mask.text(error.description()))
                                .orElse(null))
                .field("remark", mask.text(result.remark()));
    }

    public static Contents read(Path file) {
        try {
            if (Files.size(file) > MAX_BYTES || !Files.isRegularFile(file)) {
                throw new BadInputException(file + " is not a report, which is a file of 16 MiB at most." + REMEDY);
            }
            JsonElement root = JsonParser.parseString(text(file));
            try {
                return contents(file, root);
            } catch (BadInputException e) {
                // Gson reads a list's trailing comma as one more entry.
                throw JsonSyntax.trailingComma(file, "").orElse(e);
            }
        } catch (JsonParseException e) {
            throw JsonSyntax.error(file, e);
        } catch (IOException e) {
            throw MessageText.cannot("read", file, e);
        }
    }

    /** A report that was pasted or mailed may have another encoding, or a Markdown fence. */
    private static String text(Path file) throws IOException {
        StringBuilder text = new StringBuilder();
        try (TextInput input = TextInput.open(file, (int) MAX_BYTES)) {
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                text.append(line.startsWith("```") ? "" : line).append('\n');
            }
        }
        return text.toString();
    }

    private static Contents contents(Path file, JsonElement root) {
        try {
            JsonObject json = root.getAsJsonObject();
            if (!FORMAT.equals(required(json, "format").getAsString())) {
                throw new IllegalStateException("its format is not " + FORMAT);
            }
            if (required(json, "version").getAsInt() != VERSION) {
                throw new BadInputException(file + " is a report of version "
                        + MessageText.excerpt(json.get("version").toString()) + ", and this sigdock reads version "
                        + VERSION
                        + ". Use a newer sigdock.");
            }
            return new Contents(
                    required(json, "model").getAsString(),
                    list(json, "options").map(JsonElement::getAsString).toList(),
                    list(json, "facts")
                            .map(fact -> result(fact.getAsJsonObject()))
                            .toList());
        } catch (IllegalStateException | UnsupportedOperationException | IllegalArgumentException e) {
            throw new BadInputException(
                    file + " is not a report of 'sigdock check', or a part of it is damaged." + REMEDY, e);
        }
    }

    private static CheckResult result(JsonObject fact) {
        Function<String, Optional<String>> text = key -> optional(fact, key).map(JsonElement::getAsString);
        return new CheckResult(
                text.apply("name").orElse(""),
                CheckResult.Outcome.valueOf(
                        required(fact, "outcome").getAsString().strip().toUpperCase(Locale.ROOT)),
                text.apply("query"),
                text.apply("reply"),
                optional(fact, "errorCode")
                        .map(code -> new InstrumentError(
                                code.getAsInt(), text.apply("errorText").orElse(""))),
                text.apply("remark").orElse(""));
    }

    private static Stream<JsonElement> list(JsonObject json, String key) {
        return required(json, key).getAsJsonArray().asList().stream();
    }

    private static Optional<JsonElement> optional(JsonObject json, String key) {
        return Optional.ofNullable(json.get(key)).filter(value -> !value.isJsonNull());
    }

    private static JsonElement required(JsonObject json, String key) {
        return optional(json, key).orElseThrow(() -> new IllegalStateException("it has no " + key));
    }
}
