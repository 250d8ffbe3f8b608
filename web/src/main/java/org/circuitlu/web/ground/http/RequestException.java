package org.circuitlu.web.ground.http;

import org.springframework.http.HttpStatus;

/** A refused request. The message is shown to the user, as problem details under /api and as a page elsewhere. */
public abstract class RequestException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final HttpStatus status;

    RequestException(HttpStatus status, String message) {
        super(message);
        this.status = status;
    }

    HttpStatus status() {
        return status;
    }
}
