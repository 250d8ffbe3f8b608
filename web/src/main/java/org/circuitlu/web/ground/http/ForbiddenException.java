package org.circuitlu.web.ground.http;

import org.springframework.http.HttpStatus;

/** 403: this person may not do that. */
public final class ForbiddenException extends RequestException {
    private static final long serialVersionUID = 1L;

    public ForbiddenException(String message) {
        super(HttpStatus.FORBIDDEN, message);
    }
}
