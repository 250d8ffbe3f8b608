package org.circuitlu.web.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An answer from the workbench. */
public final class Response {
    private final HttpResponse<byte[]> response;

    Response(HttpResponse<byte[]> response) {
        this.response = response;
    }

    public int status() {
        return response.statusCode();
    }

    /** Asserts the status, showing the body if it differs. */
    public Response expect(int status) {
        assertEquals(status, status(), () -> response.request() + " answered " + text());
        return this;
    }

    /** Asserts problem details with this status, and returns their detail. */
    public String problem(int status) {
        expect(status);
        assertEquals("application/problem+json", header("Content-Type").split(";")[0]);
        assertEquals(status, json().required("status").asInt());
        return json().required("detail").asString();
    }

    /** The header's first value, or an empty string. */
    public String header(String name) {
        return response.headers().firstValue(name).orElse("");
    }

    public byte[] bytes() {
        return response.body();
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    public JsonNode json() {
        return JsonMapper.shared().readTree(bytes());
    }

    /** The field "id" of the JSON. */
    public long id() {
        return json().required("id").asLong();
    }
}
