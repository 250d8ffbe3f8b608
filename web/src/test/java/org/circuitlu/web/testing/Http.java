package org.circuitlu.web.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A small client for the workbench. A JSON body is a string, sent as it is, or an object to serialize. */
public final class Http {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Set<String> UNFINISHED = Set.of("queued", "running");
    private static final long NANOS_PER_JOB_AHEAD = 50_000_000;

    private final String base;
    private final Map<String, String> headers = new LinkedHashMap<>();

    public Http(String base) {
        this.base = base;
    }

    /** A client that also sends this header. */
    public Http with(String header, String value) {
        Http copy = new Http(base);
        copy.headers.putAll(headers);
        copy.headers.put(header, value);
        return copy;
    }

    public Response get(String path) {
        return send(request(path).GET());
    }

    public Response delete(String path) {
        return send(request(path).DELETE());
    }

    public Response post(String path, Object json) {
        return sendJson("POST", path, json);
    }

    public Response put(String path, Object json) {
        return sendJson("PUT", path, json);
    }

    public Response patch(String path, Object json) {
        return sendJson("PATCH", path, json);
    }

    public Response upload(String path, String fileName, String content) {
        return upload(path, fileName, bytes(content));
    }

    public Response upload(String path, String fileName, byte[] content) {
        return upload(path, fileName, content, Map.of());
    }

    /** Posts a multipart form with the field "file" and further text fields. */
    public Response upload(String path, String fileName, byte[] content, Map<String, String> fields) {
        String boundary = UUID.randomUUID().toString();
        String part = "--" + boundary + "\r\nContent-Disposition: form-data; name=";
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        fields.forEach((name, value) -> body.writeBytes(bytes(part + '"' + name + "\"\r\n\r\n" + value + "\r\n")));
        body.writeBytes(bytes(part + "\"file\"; filename=\"" + fileName.replace("\"", "%22") + "\"\r\n\r\n"));
        body.writeBytes(content);
        body.writeBytes(bytes("\r\n--" + boundary + "--\r\n"));
        return send("POST", path, "multipart/form-data; boundary=" + boundary, body.toByteArray());
    }

    public Response send(String method, String path, String contentType, byte[] body) {
        return send(request(path).header("Content-Type", contentType).method(method, BodyPublishers.ofByteArray(body)));
    }

    /** Polls a run or a simulation until its status is neither queued nor running, and returns its JSON. */
    public JsonNode awaitFinished(String path) {
        AtomicReference<JsonNode> latest = new AtomicReference<>();
        Await.until(path, () -> {
            latest.set(get(path).expect(200).json());
            // A crowd that asks all the time would starve the queue that it waits in.
            LockSupport.parkNanos(latest.get().at("/progress/ahead").asInt(0) * NANOS_PER_JOB_AHEAD);
            return !UNFINISHED.contains(latest.get().required("status").asString());
        });
        return latest.get();
    }

    private Response sendJson(String method, String path, Object json) {
        String text = json instanceof String given ? given : JsonMapper.shared().writeValueAsString(json);
        return send(method, path, "application/json", bytes(text));
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(base + path)).timeout(Duration.ofMinutes(2));
        headers.forEach(request::header);
        return request;
    }

    private static Response send(HttpRequest.Builder request) {
        try {
            return new Response(CLIENT.send(request.build(), BodyHandlers.ofByteArray()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
