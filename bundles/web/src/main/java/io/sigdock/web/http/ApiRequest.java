package io.sigdock.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import io.sigdock.api.BadInputException;
import io.sigdock.api.generator.ChangeReport;
import io.sigdock.api.generator.OutputState;
import io.sigdock.support.EnumParser;
import io.sigdock.support.MessageText;
import io.sigdock.support.SpellingSuggestions;
import io.sigdock.web.lab.JsonViews;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One request, with its parameters from the query and from a JSON body alike. */
final class ApiRequest {
    static final JsonElement SENT = JsonNull.INSTANCE;
    private static final int MAX_JSON_BYTES = 1 << 20;
    private static final int LONGEST_LOGGED_VALUE = 100;

    final HttpServletRequest request;
    final HttpServletResponse response;
    private final Map<String, String> variables;
    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private ChangeReport report = ChangeReport.EMPTY;

    ApiRequest(Route route, Map<String, String> variables, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        this.request = request;
        this.response = response;
        this.variables = variables;
        for (String pair :
                Objects.requireNonNullElse(request.getQueryString(), "").split("&", -1)) {
            if (!pair.isEmpty()) {
                String[] parts = pair.split("=", 2);
                values.computeIfAbsent(decode(parts[0]), key -> new ArrayList<>())
                        .add(parts.length == 1 ? "true" : decode(parts[1]));
            }
        }
        if (!route.takesBytes() || (route.method().equals("POST") && !values.containsKey("filename"))) {
            readJson();
        }
        for (String key : values.keySet()) {
            if (!route.parameters().containsKey(key)) {
                throw new HttpStatusException(
                        400,
                        "There is no parameter " + MessageText.excerpt(key) + ". "
                                + (route.parameters().isEmpty()
                                        ? "This route takes none."
                                        : SpellingSuggestions.advice(
                                                key, route.parameters().keySet())));
            }
        }
    }

    static String decode(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            throw new HttpStatusException(400, MessageText.excerpt(text) + " is not URL-encoded. Write % as %25.");
        }
    }

    private void readJson() throws IOException {
        byte[] body = request.getInputStream().readNBytes(MAX_JSON_BYTES + 1);
        if (body.length > MAX_JSON_BYTES) {
            throw new HttpStatusException(413, "A JSON body may have 1 MiB at most.");
        }
        try {
            if (body.length > 0) {
                JsonParser.parseString(new String(body, UTF_8))
                        .getAsJsonObject()
                        .asMap()
                        .forEach((key, value) -> values.put(key, texts(value)));
            }
        } catch (JsonParseException | IllegalStateException e) {
            throw new HttpStatusException(
                    400, "The body must be a JSON object of texts, numbers, truths, and lists of those.");
        }
    }

    private static List<String> texts(JsonElement value) {
        List<JsonElement> each = value.isJsonArray() ? value.getAsJsonArray().asList() : List.of(value);

        return each.stream()
                .filter(one -> !one.isJsonNull())
                .map(one -> one.getAsJsonPrimitive().getAsString())
                .toList();
    }

    String variable(String name) {
        return requireNonNull(variables.get(name));
    }

    List<String> all(String key) {
        return values.getOrDefault(key, List.of());
    }

    <T> List<T> all(String key, Function<String, T> parser) {
        return parsed(key, all(key).stream(), parser);
    }

    <T> Optional<T> get(String key, Function<String, T> parser) {
        return parsed(key, all(key).stream().limit(1), parser).stream().findFirst();
    }

    private static <T> List<T> parsed(String key, Stream<String> texts, Function<String, T> parser) {
        try {
            return texts.map(parser).toList();
        } catch (BadInputException | NumberFormatException e) {
            throw new HttpStatusException(
                    400, key + ": " + (e instanceof BadInputException ? e.getMessage() : "it must be a whole number."));
        }
    }

    /** For a choice that has on or off among its words, which JSON may give as true or false. */
    <T> Optional<T> choice(String key, Function<String, T> parser) {
        return get(key, text -> parser.apply(text.replaceFirst("^true$", "on").replaceFirst("^false$", "off")));
    }

    Optional<String> text(String key) {
        return get(key, text -> text);
    }

    <T> T require(String key, Function<String, T> parser) {
        return get(key, parser)
                .orElseThrow(() -> new HttpStatusException(400, "The parameter " + key + " is missing."));
    }

    Optional<Boolean> state(String key) {
        return get(key, EnumParser::isOn);
    }

    boolean flag(String key) {
        return state(key).orElse(false);
    }

    /** Keeps the report of this request's change for {@link #outcome}. */
    void changed(ChangeReport value) {
        report = value;
    }

    JsonObject outcome(OutputState state) {
        return JsonViews.change(state, report);
    }

    /** The client's address, and the name that it claims. Only the address can be trusted. */
    String who() {
        return request.getRemoteAddr()
                + Optional.ofNullable(request.getHeader("From"))
                        .map(name -> " (" + name + ")")
                        .orElse("");
    }

    /** For the log. */
    String what(String verb) {
        return verb
                + values.entrySet().stream()
                        .map(each -> " " + each.getKey() + "=" + shortened(String.join(",", each.getValue())))
                        .collect(Collectors.joining());
    }

    private static String shortened(String value) {
        return value.length() > LONGEST_LOGGED_VALUE ? value.substring(0, LONGEST_LOGGED_VALUE) + "..." : value;
    }

    /** The parameters that were given as null or as an empty list. */
    List<String> nulls() {
        return values.keySet().stream().filter(key -> all(key).isEmpty()).toList();
    }

    static void answer(HttpServletResponse response, int status, JsonElement body) throws IOException {
        response.setStatus(status);
        response.setContentType(Route.JSON);
        response.getOutputStream().write((body + "\n").getBytes(UTF_8));
    }
}
