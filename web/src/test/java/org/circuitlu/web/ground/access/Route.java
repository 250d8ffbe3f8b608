package org.circuitlu.web.ground.access;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitlu.web.testing.Belongings;
import org.circuitlu.web.testing.Http;
import org.circuitlu.web.testing.Response;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A route of the OpenAPI document, and requests for it that put given ids wherever an id could go. */
record Route(String method, String path, JsonNode operation, JsonNode document) {
    private static final Pattern VARIABLE = Pattern.compile("\\{(\\w+)}");

    /** Values for the path's variables that are no ids. Any other gets 1. */
    private static final Map<String, List<String>> WORDS = Map.of(
            "kind",
            List.of("matrices", "runs", "simulations", "comparisons", "assignments"),
            "stage",
            List.of("factors"),
            "part",
            List.of("L"),
            "call",
            List.of("checked"),
            "graph",
            List.of("egraph"));

    static List<Route> allOf(JsonNode document) {
        List<Route> routes = new ArrayList<>();
        document.get("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .properties()
                        .forEach(operation -> routes.add(new Route(
                                operation.getKey().toUpperCase(Locale.ROOT),
                                path.getKey(),
                                operation.getValue(),
                                document))));
        return routes;
    }

    boolean namesAThing() {
        return path.contains("{id}");
    }

    /** Sends it plainly, and then once for each parameter and each field of its body that can hold the other ids. */
    List<Response> send(Http http, long id, List<Long> others) {
        List<Response> answers = new ArrayList<>();
        for (String address : addresses(id)) {
            for (String query : queries(others)) {
                answers.add(sendBody(http, address + query, "{}"));
            }
            for (Map<String, Object> body : bodies(others)) {
                answers.add(sendBody(http, address, JsonMapper.shared().writeValueAsString(body)));
            }
        }
        return answers;
    }

    private Response sendBody(Http http, String address, String json) {
        JsonNode content = operation.at("/requestBody/content");
        if (content.has("multipart/form-data") && !content.has("application/json")) {
            return http.upload(address, "probe.mtx", Belongings.MATRIX);
        }
        byte[] body = content.isMissingNode() ? new byte[0] : json.getBytes(StandardCharsets.UTF_8);
        return http.send(method, address, "application/json", body);
    }

    private List<String> addresses(long id) {
        List<String> addresses = List.of(path.replace("{id}", Long.toString(id)));
        for (Matcher variable = VARIABLE.matcher(addresses.get(0)); variable.find(); ) {
            String written = variable.group();
            List<String> values = WORDS.getOrDefault(variable.group(1), List.of("1"));
            addresses = addresses.stream()
                    .flatMap(address -> values.stream().map(value -> address.replace(written, value)))
                    .toList();
        }
        return addresses;
    }

    private List<String> queries(List<Long> others) {
        Map<String, String> required = new TreeMap<>();
        Map<String, String> all = new TreeMap<>();
        for (JsonNode parameter : operation.path("parameters")) {
            Object ids = idsFor(parameter.path("schema"), others);
            if (parameter.get("in").asString().equals("query") && ids != null) {
                String value = ids.toString().replaceAll("[\\[\\] ]", "");
                (parameter.path("required").asBoolean(false) ? required : all)
                        .put(parameter.get("name").asString(), value);
            }
        }
        String base = required.entrySet().stream().map(String::valueOf).collect(Collectors.joining("&", "?", ""));
        return Stream.concat(Stream.of(base), all.entrySet().stream().map(one -> base + "&" + one))
                .toList();
    }

    private List<Map<String, Object>> bodies(List<Long> others) {
        JsonNode fields = resolved(operation.at("/requestBody/content/application~1json/schema"))
                .path("properties");
        Map<String, Object> base = new HashMap<>();
        if (fields.has("name")) {
            base.put("name", "probe");
        }
        fields.properties().stream()
                .filter(field -> field.getValue().has("enum"))
                .forEach(field ->
                        base.put(field.getKey(), field.getValue().at("/enum/0").asString()));
        List<Map<String, Object>> bodies = new ArrayList<>();
        if (!base.isEmpty()) {
            bodies.add(base);
        }
        for (Map.Entry<String, JsonNode> field : fields.properties()) {
            Object ids = idsFor(field.getValue(), others);
            if (ids != null) {
                Map<String, Object> body = new HashMap<>(base);
                body.put(field.getKey(), ids);
                bodies.add(body);
            }
        }
        return bodies;
    }

    /** One id, all of them, or null for a value that cannot be an id. */
    private static Object idsFor(JsonNode schema, List<Long> ids) {
        if (schema.path("items").path("type").toString().contains("integer")) {
            return ids;
        }
        return schema.path("type").toString().contains("integer") ? ids.get(0) : null;
    }

    private JsonNode resolved(JsonNode schema) {
        return schema.has("$ref") ? document.at(schema.get("$ref").asString().substring(1)) : schema;
    }

    @Override
    public String toString() {
        return method + " " + path;
    }
}
