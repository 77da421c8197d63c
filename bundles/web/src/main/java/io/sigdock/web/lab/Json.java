package io.sigdock.web.lab;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.sigdock.support.EnumParser;
import java.util.Optional;
import java.util.stream.Stream;

/** Builds JSON from plain values. */
public final class Json {
    private Json() {}

    /** From keys and values in turn. */
    public static JsonObject of(Object... keysAndValues) {
        JsonObject json = new JsonObject();
        for (int n = 0; n < keysAndValues.length; n += 2) {
            json.add(keysAndValues[n].toString(), element(keysAndValues[n + 1]));
        }
        return json;
    }

    public static JsonElement element(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.map(Json::element).orElse(JsonNull.INSTANCE);
        }
        if (value instanceof Stream<?> values) {
            JsonArray array = new JsonArray();
            values.forEach(each -> array.add(element(each)));
            return array;
        }
        if (value instanceof JsonElement json) {
            return json;
        }
        if (value instanceof Boolean truth) {
            return new JsonPrimitive(truth);
        }
        return value instanceof Number number
                ? new JsonPrimitive(number)
                : new JsonPrimitive(value instanceof Enum<?> constant ? EnumParser.word(constant) : value.toString());
    }
}
