package io.sigdock.web.http;

import com.google.gson.JsonObject;
import io.sigdock.web.lab.Json;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Describes the routes in OpenAPI 3.1. */
final class OpenApi {
    private static final Pattern VARIABLE = Pattern.compile("\\{(\\w+)}");

    private OpenApi() {}

    static JsonObject describe(List<Route> routes) {
        JsonObject paths = new JsonObject();
        routes.forEach(route -> paths.asMap()
                .computeIfAbsent(route.path(), path -> new JsonObject())
                .getAsJsonObject()
                .add(route.method().toLowerCase(Locale.ROOT), operation(route)));
        JsonObject error = Json.of(
                "type",
                "object",
                "required",
                Stream.of("error"),
                "properties",
                Json.of("error", Json.of("type", "string"), "exitCode", Json.of("type", Stream.of("integer", "null"))));
        return Json.of(
                "openapi",
                "3.1.0",
                "info",
                Json.of(
                        "title",
                        "sigdock",
                        "version",
                        "1",
                        "description",
                        "A parameter may stand in the query or in a JSON body. Quantities are read as on the command line."),
                "security",
                Stream.of(new JsonObject(), Json.of("token", Stream.empty())),
                "paths",
                paths,
                "components",
                Json.of(
                        "securitySchemes",
                        Json.of("token", Json.of("type", "http", "scheme", "bearer")),
                        "schemas",
                        Json.of("Error", error)));
    }

    private static JsonObject operation(Route route) {
        boolean inBody = !route.takesBytes() && !Set.of("GET", "DELETE").contains(route.method());
        JsonObject text = Json.of("type", "string");
        Stream<JsonObject> inPath = VARIABLE.matcher(route.path())
                .results()
                .map(name -> Json.of("name", name.group(1), "in", "path", "required", true, "schema", text));
        Stream<JsonObject> inQuery = route.parameters().entrySet().stream()
                .filter(each -> !inBody)
                .map(each ->
                        Json.of("name", each.getKey(), "in", "query", "description", each.getValue(), "schema", text));
        JsonObject operation = Json.of(
                "summary",
                route.summary(),
                "parameters",
                Stream.concat(inPath, inQuery),
                "responses",
                Json.of(
                        "200",
                                Json.of(
                                        "description",
                                        "Done",
                                        "content",
                                        Json.of(
                                                route.produces(),
                                                Json.of(
                                                        "schema",
                                                        route.produces().equals(Route.JSON)
                                                                ? Json.of("type", "object")
                                                                : text))),
                        "default",
                                Json.of(
                                        "description",
                                        "400: bad input. 422: the instrument reported an error. 503, 504: it is offline, or silent.",
                                        "content",
                                        Json.of(
                                                Route.JSON,
                                                Json.of("schema", Json.of("$ref", "#/components/schemas/Error"))))));
        JsonObject properties = new JsonObject();
        route.parameters()
                .forEach((name, meaning) -> properties.add(
                        name,
                        Json.of("description", meaning, "type", Stream.of("string", "number", "boolean", "array"))));
        if (route.takesBytes() || (inBody && !route.parameters().isEmpty())) {
            operation.add(
                    "requestBody",
                    Json.of(
                            "content",
                            inBody
                                    ? Json.of(
                                            Route.JSON,
                                            Json.of("schema", Json.of("type", "object", "properties", properties)))
                                    : Json.of("application/octet-stream", new JsonObject())));
        }
        return operation;
    }
}
