package org.circuitlu.web.engine.report;

import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Binds named values to {@link RunOptions}, and says in the user's terms what is wrong with them. */
final class OptionFields {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .build();

    private static final Map<String, Class<?>> TYPES = types();

    private OptionFields() {}

    static RunOptions read(Map<String, ?> fields) {
        fields.forEach((name, value) -> {
            if (!TYPES.containsKey(name)) {
                throw new IllegalArgumentException("There is no option '" + name + "'. The options are "
                        + String.join(", ", TYPES.keySet()) + ".");
            }
            if (value instanceof List<?> list && !list.stream().allMatch(Integer.class::isInstance)) {
                throw wrongType(name);
            }
        });
        try {
            return MAPPER.convertValue(fields, RunOptions.class);
        } catch (JacksonException e) {
            if (e.getCause() instanceof IllegalArgumentException invalid) {
                throw invalid;
            }
            throw wrongType(e.getPath().get(0).getPropertyName());
        }
    }

    private static IllegalArgumentException wrongType(String name) {
        Class<?> type = TYPES.get(name);
        String expected;
        if (type == Boolean.class) {
            expected = "true or false";
        } else if (type == Double.class) {
            expected = "a number";
        } else if (type == String.class) {
            expected = "a name";
        } else {
            expected = type == List.class ? "a list of whole numbers" : "a whole number within its range";
        }
        return new IllegalArgumentException(name + " must be " + expected + ".");
    }

    private static Map<String, Class<?>> types() {
        Map<String, Class<?>> types = new LinkedHashMap<>();
        for (RecordComponent component : RunOptions.class.getRecordComponents()) {
            types.put(component.getName(), component.getType());
        }
        return types;
    }
}
