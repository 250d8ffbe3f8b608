package org.circuitlu.web.ground.http;

import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.http.HttpStatus;

/** A refused request. The message is shown to the user, as problem details under /api and as a page elsewhere. */
public abstract class RequestException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final HttpStatus status;
    private final transient Map<String, Object> details = new LinkedHashMap<>();

    RequestException(HttpStatus status, String message) {
        super(message);
        this.status = status;
    }

    /** Adds a field to the problem details, for a page to act on. */
    public RequestException with(String field, Object value) {
        details.put(field, value);
        return this;
    }

    Map<String, Object> details() {
        return details;
    }

    HttpStatus status() {
        return status;
    }
}
