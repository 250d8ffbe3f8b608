package org.circuitlu.web.ground.http;

import org.springframework.http.HttpStatus;

/** 409: the request is sound, but not in the present state, such as a download from an unfinished run. */
public final class ConflictException extends RequestException {
    private static final long serialVersionUID = 1L;

    public ConflictException(String message) {
        super(HttpStatus.CONFLICT, message);
    }
}
