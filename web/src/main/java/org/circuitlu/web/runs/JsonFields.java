package org.circuitlu.web.runs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.TooLargeException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A JSON object as a map that may be changed. */
final class JsonFields {
    /** Room for a permutation of the paper's largest matrix. */
    private static final int MOST_BYTES = 64 << 20;

    private static final JsonMapper JSON = JsonMapper.shared();
    private static final TypeReference<LinkedHashMap<String, Object>> FIELDS = new TypeReference<>() {};

    private JsonFields() {}

    /** Reads a request's body whatever its content type says, since {@code curl -d} calls everything a form. */
    static Map<String, Object> read(InputStream body) throws IOException {
        byte[] bytes = body.readNBytes(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw new TooLargeException("The options may take at most " + (MOST_BYTES >> 20) + " MB.");
        }
        return read(new String(bytes, StandardCharsets.UTF_8));
    }

    /** No text is an empty object. */
    static Map<String, Object> read(String json) {
        try {
            JsonNode node = JSON.readTree(json.isBlank() ? "{}" : json);
            if (!node.isObject()) {
                throw new BadRequestException("The options must be a JSON object, such as {} or {\"threads\": 2}.");
            }
            return of(node);
        } catch (JacksonException e) {
            throw new BadRequestException("The options are not valid JSON: " + e.getOriginalMessage());
        }
    }

    static Map<String, Object> of(Object value) {
        return JSON.convertValue(value, FIELDS);
    }
}
