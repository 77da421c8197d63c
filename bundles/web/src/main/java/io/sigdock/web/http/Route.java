package io.sigdock.web.http;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One operation. The router and the OpenAPI description both read this.
 *
 * @param parameters what each means, by name; they may come in the query or in a JSON object
 * @param takesBytes true if the body may be a file
 */
record Route(
        String method,
        String path,
        String summary,
        Map<String, String> parameters,
        boolean takesBytes,
        String produces,
        Handler handler) {
    static final String JSON = "application/json";

    /** Returns the answer, or {@link ApiRequest#SENT} if it has sent its own. */
    interface Handler {
        JsonElement handle(ApiRequest call) throws IOException;
    }

    static Route of(String methodAndPath, String summary, Handler handler) {
        String[] parts = methodAndPath.split(" ", 2);
        return new Route(parts[0], parts[1], summary, Map.of(), false, JSON, handler);
    }

    Route with(Map<String, String> more) {
        Map<String, String> all = new TreeMap<>(parameters);
        all.putAll(more);
        return new Route(method, path, summary, all, takesBytes, produces, handler);
    }

    Route takingBytes() {
        return new Route(method, path, summary, parameters, true, produces, handler);
    }

    Route producing(String type) {
        return new Route(method, path, summary, parameters, takesBytes, type, handler);
    }

    /** The values of the path's variables, if it is this route's. */
    Optional<Map<String, String>> match(List<String> segments) {
        List<String> own = List.of(path.split("/"));
        Map<String, String> variables = new HashMap<>();
        for (int n = 0; n < Math.min(own.size(), segments.size()); n++) {
            if (own.get(n).startsWith("{")) {
                variables.put(own.get(n).replaceAll("[{}]", ""), segments.get(n));
            } else if (!own.get(n).equals(segments.get(n))) {
                return Optional.empty();
            }
        }
        return own.size() == segments.size() ? Optional.of(variables) : Optional.empty();
    }
}
