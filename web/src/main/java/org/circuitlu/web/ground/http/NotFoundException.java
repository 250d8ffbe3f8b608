package org.circuitlu.web.ground.http;

import org.springframework.http.HttpStatus;

/** 404: what the request names does not exist. */
public final class NotFoundException extends RequestException {
    private static final long serialVersionUID = 1L;

    public NotFoundException(String message) {
        super(HttpStatus.NOT_FOUND, message);
    }
}
